/** Cell models as equations. */
@NullMarked
package org.daeti.cell;

import org.jspecify.annotations.NullMarked;
