/**
 * Steps the monodomain equation through time, shows each step to observers, and saves checkpoints.
 * A method is a package below this one with an {@link org.daeti.solver.Integrator}, built from
 * {@code reaction} and {@code diffusion}, and one line in {@link org.daeti.solver.Method}.
 */
@NullMarked
package org.daeti.solver;

import org.jspecify.annotations.NullMarked;
