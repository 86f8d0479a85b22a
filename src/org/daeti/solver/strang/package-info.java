/** Strang splitting, and the three methods of Mountris and Pueyo that use it. */
@NullMarked
package org.daeti.solver.strang;

import org.jspecify.annotations.NullMarked;
