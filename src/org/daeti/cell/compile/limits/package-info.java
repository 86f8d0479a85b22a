/** Finds how long a kernel's steps may be, by trying them on a lone cell. */
@NullMarked
package org.daeti.cell.compile.limits;

import org.jspecify.annotations.NullMarked;
