/** The diffusion term: its rows, their layouts, and the steps that they take. */
@NullMarked
package org.daeti.solver.diffusion;

import org.jspecify.annotations.NullMarked;
