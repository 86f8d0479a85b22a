/** From a name or a file to a model in ms, mV and pA/pF; the built-in models. */
@NullMarked
package org.daeti.cell.library;

import org.jspecify.annotations.NullMarked;
