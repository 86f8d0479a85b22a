/** A model as its file states it: what every format's reader produces. */
@NullMarked
package org.daeti.cell.source;

import org.jspecify.annotations.NullMarked;
