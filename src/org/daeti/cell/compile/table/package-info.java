/** Tables of the terms that depend on voltage alone. */
@NullMarked
package org.daeti.cell.compile.table;

import org.jspecify.annotations.NullMarked;
