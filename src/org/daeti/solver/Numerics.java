package org.daeti.solver;

import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * The numerical settings as they were asked for. Whatever changes the answer of a method belongs
 * here, because cache keys hash the whole record, through its text.
 *
 * @param dt the step in ms, or null for the method's own
 * @param fastStep the step at wavefronts in ms, or null for the method's own
 * @param subgrid whether wavefronts are followed between the nodes
 */
public record Numerics(
    Method method, @Nullable Double dt, @Nullable Double fastStep, boolean subgrid) {
  /** A method with its own steps, and no correction. */
  public static Numerics of(Method method) {
    return new Numerics(method, null, null, false);
  }

  public Numerics withSubgrid() {
    return new Numerics(method, dt, fastStep, true);
  }

  /** See {@link Integrator#stepping}. */
  public Stepping stepping(double stableStep, List<Kernel> kernels) {
    return method.integrator().stepping(this, stableStep, kernels);
  }

  /** See {@link Integrator#effort}. */
  public Integrator.Effort effort(double stableStep, double duration) {
    return method.integrator().effort(this, stableStep, duration);
  }

  public double dtOr(double byDefault) {
    return dt == null ? byDefault : dt;
  }

  public double fastStepOr(double byDefault) {
    return fastStep == null ? byDefault : fastStep;
  }
}
