/** Rewrites the updates so that they take fewer and cheaper instructions. */
@NullMarked
package org.daeti.cell.compile.optimise;

import org.jspecify.annotations.NullMarked;
