package org.daeti.protocol;

import java.util.List;
import java.util.OptionalDouble;
import org.daeti.cell.Potentials;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;

/** The diastolic threshold of a lone cell. */
public final class CellThreshold {
  /** How long after a pulse its action potential may start, in ms. */
  private static final double LATENCY = 50;

  /** In ms: a pulse that is over before the upstroke that it just brings about. */
  private static final double BRIEF = 1;

  /** An excitable cell goes on to rise by at least this many mV after such a pulse. */
  private static final double OWN_RISE = 1;

  private CellThreshold() {}

  /**
   * The least amplitude, in pA/pF and to 1%, at which a pulse fires the cell from a state; 0 if it
   * fires by itself. Empty for a cell such as a fibroblast, which only rises while it is pushed.
   */
  public static OptionalDouble find(Kernel kernel, double[] state, double pulseDuration) {
    SingleCell cell = SingleCell.adaptive(kernel);
    OptionalDouble brief = leastAmplitude(cell, state, BRIEF);
    if (brief.isEmpty() || brief.getAsDouble() == 0) {
      return brief;
    }
    double pushedTo = cell.run(state, List.of(new Pulse(0, BRIEF, brief.getAsDouble())), BRIEF)[0];
    if (pushedTo > Potentials.FIRED - OWN_RISE) {
      return OptionalDouble.empty();
    }
    return pulseDuration == BRIEF ? brief : leastAmplitude(cell, state, pulseDuration);
  }

  /** Whether the model has action potentials, judged from its initial state. */
  public static boolean excitable(Kernel kernel) {
    return find(kernel, kernel.initialState(), BRIEF).isPresent();
  }

  private static OptionalDouble leastAmplitude(SingleCell cell, double[] state, double duration) {
    return Excitation.leastAmplitude(
        duration,
        amplitude -> {
          List<Pulse> pulse = List.of(new Pulse(0, duration, amplitude));
          return cell.run(
                      state, pulse, duration + LATENCY, (time, now) -> now[0] < Potentials.FIRED)[0]
              >= Potentials.FIRED;
        });
  }
}
