/** Steps the monodomain equation through time, and shows each step to observers. */
@NullMarked
package org.daeti.solver;

import org.jspecify.annotations.NullMarked;
