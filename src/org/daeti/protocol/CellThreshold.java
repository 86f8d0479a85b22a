package org.daeti.protocol;

import java.util.List;
import java.util.OptionalDouble;
import org.daeti.cell.compile.Kernel;

/** The diastolic threshold of a lone cell. */
public final class CellThreshold {
  /** How long after a pulse its action potential may start, in ms. */
  private static final double LATENCY = 50;

  /**
   * A stimulus this share of the threshold must peak well below firing, or the response is graded.
   */
  private static final double JUST_BELOW = 0.9;

  private static final double LEAST_JUMP = 12;

  private CellThreshold() {}

  /**
   * The least amplitude, in pA/pF and to 1%, at which a pulse fires the cell from a state. Empty
   * for a cell such as a fibroblast, which has no all-or-none response.
   */
  public static OptionalDouble find(Kernel kernel, double[] state, double pulseDuration) {
    SingleCell cell = SingleCell.brisk(kernel);
    OptionalDouble least =
        Excitation.leastAmplitude(
            pulseDuration, amplitude -> fires(cell, state, new Pulse(0, pulseDuration, amplitude)));
    if (least.isEmpty() || least.getAsDouble() == 0) {
      return least;
    }
    double above =
        peak(
            cell,
            state,
            new Pulse(0, pulseDuration, least.getAsDouble()),
            Double.POSITIVE_INFINITY);
    double below =
        peak(
            cell,
            state,
            new Pulse(0, pulseDuration, JUST_BELOW * least.getAsDouble()),
            Excitation.FIRED);
    return above - below > LEAST_JUMP ? least : OptionalDouble.empty();
  }

  /** Whether the model has action potentials, judged from its initial state. */
  public static boolean excitable(Kernel kernel) {
    return find(kernel, kernel.initialState(), 1).isPresent();
  }

  static boolean fires(SingleCell cell, double[] state, Pulse pulse) {
    return peak(cell, state, pulse, Excitation.FIRED) >= Excitation.FIRED;
  }

  /** The highest potential that a pulse leads to, followed no further than {@code enough}. */
  private static double peak(SingleCell cell, double[] state, Pulse pulse, double enough) {
    double[] peak = {state[0]};
    cell.run(
        state,
        List.of(pulse),
        pulse.end() + LATENCY,
        (time, now) -> {
          peak[0] = Math.max(peak[0], now[0]);
          return peak[0] < enough;
        });
    return peak[0];
  }
}
