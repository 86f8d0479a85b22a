package org.daeti.solver;

import java.util.Locale;
import org.daeti.mesh.Vec3;

/** The potential has left every physical range. The message gives the time and the position. */
public final class DivergenceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DivergenceException(double time, Vec3 position) {
    super(
        String.format(
            Locale.ROOT,
            "diverged at %.3f ms at %s; try a shorter solver.dt or a weaker stimulus",
            time,
            position.inCm()));
  }
}
