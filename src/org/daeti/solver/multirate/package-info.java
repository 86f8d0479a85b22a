/** The multirate method: short steps at wavefronts, and long ones elsewhere. */
@NullMarked
package org.daeti.solver.multirate;

import org.jspecify.annotations.NullMarked;
