/** Turns a cell model's equations into kernels that step many cells at once. */
@NullMarked
package org.daeti.cell.compile;

import org.jspecify.annotations.NullMarked;
