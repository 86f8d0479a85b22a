package org.daeti.cell.compile.limits;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.Lazy;

/** A kernel's step limits, each found when it is first wanted. Safe to share between threads. */
public abstract sealed class StepLimits permits StepSearch, VariantLimits {
  /** In ms: the upstroke's step while longer steps are tried, unless it needs a shorter one. */
  private static final double REFERENCE_STEP = 0.01;

  /** In ms. No step is shorter. */
  static final double SHORTEST_STEP = 0.001;

  /** How much of a beat is enough to see its peak, in ms. */
  static final double UPSTROKE_MS = 12;

  final Kernel kernel;
  private final Map<Limit, Lazy<Double>> limits = new EnumMap<>(Limit.class);

  StepLimits(Kernel kernel) {
    this.kernel = kernel;
    for (Limit limit : Limit.values()) {
      limits.put(limit, new Lazy<>(() -> find(limit)));
    }
  }

  /** In ms; 0 for a kind of step that must not be taken. */
  public final double get(Limit limit) {
    return Objects.requireNonNull(limits.get(limit)).get();
  }

  /** May ask for the limits that this one rests on. */
  abstract double find(Limit limit);

  final double fastStep() {
    return Math.min(REFERENCE_STEP, get(Limit.UPSTROKE));
  }

  /** Multirate's steps, without macro steps or a split upstroke. */
  final TrialPlan multirate() {
    return TrialPlan.midpoint(fastStep(), get(Limit.MIDPOINT));
  }
}
