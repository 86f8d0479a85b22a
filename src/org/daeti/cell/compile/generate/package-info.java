/** Cuts a step into stages, and writes them as scalar or vector Java source. */
@NullMarked
package org.daeti.cell.compile.generate;

import org.jspecify.annotations.NullMarked;
