/** Reads CellML 1.0, 1.1 and 2.0. */
@NullMarked
package org.daeti.cell.cellml;

import org.jspecify.annotations.NullMarked;
