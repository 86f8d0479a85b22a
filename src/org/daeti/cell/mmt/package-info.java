/** Reads Myokit's .mmt syntax. */
@NullMarked
package org.daeti.cell.mmt;

import org.jspecify.annotations.NullMarked;
