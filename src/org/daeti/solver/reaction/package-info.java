/** The reaction term: cells in tiles, their stimuli, and the substeps that they take. */
@NullMarked
package org.daeti.solver.reaction;

import org.jspecify.annotations.NullMarked;
