package org.daeti.solver;

import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.daeti.input.BadInputException;

/**
 * All that is particular to one {@link Method}: its steps, its cost and its scheme. Runs share it,
 * so it keeps no state. Times are in ms, and {@code stableStep} is the mesh's dt_s.
 */
public interface Integrator {
  /** Roughly what one node does in one ms. */
  record Effort(double cellSteps, double diffusionSteps) {}

  /**
   * Fills in the method's defaults and applies its limits.
   *
   * @param kernels the cell models in the tissue
   * @throws BadInputException if it {@link #refusesUnstableSteps}, and this one is unstable
   */
  Stepping stepping(Numerics numerics, double stableStep, List<Kernel> kernels);

  /** Whether a step that diffusion does not allow is refused, and not shortened or divided. */
  default boolean refusesUnstableSteps() {
    return false;
  }

  /** Whether its scheme can apply the subgrid correction, which needs short steps at a front. */
  default boolean takesSubgrid() {
    return false;
  }

  /** An estimate for a run of this duration, made before its tissue is built. It never refuses. */
  Effort effort(Numerics numerics, double stableStep, double duration);

  /** The scheme of one run, at time 0. */
  Scheme scheme(Workspace workspace);
}
