package org.daeti.protocol;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;

/** Brings a lone cell to its steady state. */
public final class Pacing {
  /** In pA/pF for 1 ms: about twice the threshold of human ventricular models. */
  private static final double USUAL_CHARGE = 52;

  /** A pulse must exceed the threshold by this factor, which drifts as the cell is paced. */
  private static final double MARGIN = 1.3;

  /** Pacing ends once no state changes by more than this share over a beat. */
  private static final double SETTLED = 1e-10;

  private Pacing() {}

  /**
   * A pulse that fires the cell: the charge of 52 pA/pF for 1 ms, or twice the threshold where that
   * is too little. A cell without action potentials gets none, and so comes to rest.
   */
  public static Pulse usualPulse(Kernel kernel, double duration) {
    OptionalDouble threshold = CellThreshold.find(kernel, kernel.initialState(), duration);
    if (threshold.isEmpty()) {
      return new Pulse(0, duration, 0);
    }
    double usual = USUAL_CHARGE / duration;
    double least = threshold.getAsDouble();
    return new Pulse(0, duration, usual >= MARGIN * least ? usual : 2 * least);
  }

  /**
   * The state when the next beat is due, after pacing from the model's initial state.
   *
   * @throws ProtocolException if the cell diverges
   */
  public static double[] steadyState(Kernel kernel, Pulse pulse, double cycleLength, int beats) {
    SingleCell cell = SingleCell.adaptive(kernel);
    double[] state = kernel.initialState();
    for (int beat = 0; beat < beats; beat++) {
      double[] before = state;
      state = cell.run(before, List.of(pulse), cycleLength);
      if (settled(before, state)) {
        break;
      }
    }
    return state;
  }

  private static boolean settled(double[] before, double[] after) {
    return IntStream.range(0, before.length)
        .allMatch(s -> Math.abs(after[s] - before[s]) <= SETTLED * Math.abs(before[s]));
  }
}
