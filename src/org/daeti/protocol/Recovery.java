package org.daeti.protocol;

import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.subgrid.PlaneWave;

/** A lone cell's way back to rest after a beat, as a state for each ms. */
final class Recovery implements SingleCell.Watcher {
  /** In ms: the longest beat, and how long after its upper half the cell is followed. */
  private static final double LONGEST_BEAT = 3000;

  private static final int FOLLOWED = 400;

  /** In ms. Until then a dip is the end of the pulse, and not of the beat. */
  private static final double EARLIEST_END = 5;

  private final List<double[]> states = new ArrayList<>();
  private final double rest;
  private double peak;
  private double start = Double.NaN;

  private Recovery(double rest) {
    this.rest = rest;
    peak = rest;
  }

  /** Fires a cell at rest. It has no states if it never repolarises. */
  static Recovery of(Kernel kernel, double[] rested) {
    Recovery recovery = new Recovery(rested[0]);
    SingleCell.adaptive(kernel)
        .run(rested, List.of(Pacing.usualPulse(kernel, 1)), LONGEST_BEAT, recovery);
    return recovery;
  }

  /** In mV. */
  double peak() {
    return peak;
  }

  /** From when the cell fell through its {@link PlaneWave#level}, and until it fires again. */
  List<double[]> states() {
    return states;
  }

  @Override
  public boolean step(double time, double[] state) {
    boolean below = state[0] < PlaneWave.level(rest, peak);
    if (Double.isNaN(start)) {
      peak = Math.max(peak, state[0]);
      start = below && time > EARLIEST_END ? time : Double.NaN;
    } else if (!below) {
      // A notch, or a pacemaker's next beat.
      if (states.size() > FOLLOWED / 4) {
        return false;
      }
      states.clear();
      start = Double.NaN;
    } else if (time >= start + states.size()) {
      states.add(state.clone());
    }
    return states.size() < FOLLOWED;
  }
}
