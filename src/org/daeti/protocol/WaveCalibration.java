package org.daeti.protocol;

import java.util.List;
import org.daeti.cell.Potentials;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.CellKind;
import org.daeti.solver.Method;
import org.daeti.solver.Numerics;
import org.daeti.solver.subgrid.ClampTest;
import org.daeti.solver.subgrid.Curve;
import org.daeti.solver.subgrid.PlaneWave;

/**
 * Measures a kind of cell's {@link PlaneWave} on cables, for the subgrid correction. Lengths are in
 * widths of the wave's foot, D / c, and times in its time constant, D / c^2, so that the same
 * experiments suit fast and slow upstrokes.
 */
public final class WaveCalibration {
  /**
   * In ms: the longest first. Published initial states are often far from rest in their sodium
   * gates, and a slow pacemaker cannot wait for long.
   */
  private static final double[] SETTLING = {300, 30};

  private static final double RECOVERY = 1500;

  /** A cell must then stay within so many mV for so many ms, or it is a pacemaker. */
  private static final double MOST_DRIFT = 10;

  private static final double QUIET = 60;

  /** In ms: about when a wave passes the places where its speed is measured. */
  private static final double USUAL_ARRIVAL = 20;

  // The fine cable, in nodes. The error of its spacing is extrapolated away.
  private static final double FINE = 0.6;
  private static final int FINE_CELLS = 70;
  private static final int FINE_ELECTRODE = 16;
  private static final int MEASURED_FROM = 34;
  private static final int MEASURED_TO = 58;

  /** The first guess of a speed, in ms^-1/2, and the share by which a guess may be off. */
  private static final double USUAL_SPEED = 2;

  private static final double GOOD_GUESS = 0.15;
  private static final int MOST_GUESSES = 4;

  /** The charge of a pulse as a share of the action potential: some three times the threshold. */
  private static final double PULSE = 0.8;

  private static final double PATIENCE = 40;

  /** The spacings at which leads are found. Beyond the last, the lead hardly matters. */
  private static final double[] COARSE = {0.75, 1.25, 2, 3, 4};

  private static final int COARSE_CELLS = 20;
  private static final double COARSE_LENGTH = 50;
  private static final double SPEED_TOLERANCE = 0.002;
  private static final int LEAD_TRIALS = 6;
  private static final double USUAL_LEAD = 0.5;
  private static final double MOST_LEAD = 2;

  /** About what a lead of 1 does to the speed. */
  private static final double USUAL_EFFECT = 0.2;

  private static final Numerics PLAIN = Numerics.of(Method.MULTIRATE);

  private final Kernel kernel;
  private final double[] rested;
  private final double rest;
  private final Recovery recovery;
  private final double level;

  /** The guess of the speed, by which the fine cable is laid out. */
  private double scale = USUAL_SPEED;

  private final Cable atRest;

  private WaveCalibration(Kernel kernel, double[] start) {
    this.kernel = kernel;
    rested = settled(SingleCell.adaptive(kernel), start);
    rest = rested[0];
    recovery = Recovery.of(kernel, rested);
    level = PlaneWave.level(rest, recovery.peak());
    atRest = fitFineCable();
  }

  /**
   * The plane wave of cells that start from a state at rest.
   *
   * @throws ProtocolException if they carry none, or fire by themselves
   */
  public static PlaneWave of(Kernel kernel, double[] start) {
    WaveCalibration calibration = new WaveCalibration(kernel, start);
    PlaneWave wave = calibration.resolvedWave();
    return wave.withLeads(calibration.leads(wave));
  }

  /** The speed of a wave that starts in cells with this state, which may not yet be at rest. */
  public static double speedFrom(Kernel kernel, double[] state, PlaneWave wave) {
    double[] later = SingleCell.adaptive(kernel).run(state, List.of(), USUAL_ARRIVAL);
    return wave.speeds().at(wave.clampTest(kernel).charge(later));
  }

  /** Throws as {@link #of} does, in a fraction of its time. */
  public static void requireWave(Kernel kernel, double[] start) {
    var unused = new WaveCalibration(kernel, start);
  }

  /**
   * The cell may move to a new rest, as in hyperkalaemia. If that makes it fire, it is given the
   * time to recover.
   */
  private static double[] settled(SingleCell cell, double[] start) {
    for (double wait : SETTLING) {
      double[] state = cell.run(start, List.of(), wait, (time, now) -> now[0] < Potentials.FIRED);
      if (rests(cell, state)) {
        return state;
      }
    }
    double[] recovered = cell.run(start, List.of(), RECOVERY);
    if (rests(cell, recovered)) {
      return recovered;
    }
    throw new ProtocolException("these cells do not stay at rest");
  }

  private static boolean rests(SingleCell cell, double[] state) {
    SingleCell.Watcher quiet = (time, now) -> Math.abs(now[0] - state[0]) < MOST_DRIFT;
    return state[0] < Potentials.FIRED
        && quiet.step(QUIET, cell.run(state, List.of(), QUIET, quiet));
  }

  private Cable fitFineCable() {
    for (int guess = 1; ; guess++) {
      Cable cable = fine(rested, 1, PLAIN);
      double found = cable.speed(MEASURED_FROM, MEASURED_TO);
      if (found > 0 && (Math.abs(found / scale - 1) < GOOD_GUESS || guess >= MOST_GUESSES)) {
        return cable;
      }
      if (guess >= MOST_GUESSES || (found == 0 && guess > 1)) {
        throw new ProtocolException("these cells carry no wave, even on a fine mesh");
      }
      scale = found > 0 ? found : scale / 4;
    }
  }

  private PlaneWave resolvedWave() {
    // Half the spacing and a quarter of the step leave a quarter of both errors.
    double step = PLAIN.stepping(1, List.of(kernel)).fastStep();
    double coarser = atRest.speed(MEASURED_FROM, MEASURED_TO);
    Cable finest = fine(rested, 2, new Numerics(Method.MULTIRATE, null, step / 4, false));
    double finer = finest.speed(2 * MEASURED_FROM, 2 * MEASURED_TO);
    double speed = finer == 0 ? coarser : (4 * finer - coarser) / 3;
    Cable best = finer == 0 ? atRest : finest;
    double top = top(best, speed);
    PlaneWave wave =
        new PlaneWave(
            rest,
            best.peak(),
            speed,
            Curve.constant(speed),
            Curve.constant(0),
            Curve.constant(top));
    ClampTest clamp = wave.clampTest(kernel);
    double charge = clamp.charge(rested);
    if (!(charge > 0)) {
      throw new ProtocolException("these cells give no inward current under a voltage clamp");
    }
    SpeedRestitution restitution =
        new SpeedRestitution(
            clamp,
            charge,
            new SpeedRestitution.Trial(speed, 0, top),
            recovery.states(),
            state -> trial(state, speed / coarser));
    return wave.withRestitution(restitution.speeds(), restitution.tops());
  }

  /** The highest potential of a cable's upstroke, which may lie below its dome. */
  private static double top(Cable cable, double speed) {
    return cable.upstroke().at(PlaneWave.UPSTROKE_SPAN / (speed * speed));
  }

  private SpeedRestitution.Trial trial(double[] state, double toConverged) {
    Cable cable = fine(state, 1, PLAIN);
    double speed = toConverged * cable.speed(MEASURED_FROM, MEASURED_TO);
    return speed == 0
        ? SpeedRestitution.Trial.BLOCKED
        : new SpeedRestitution.Trial(
            speed, cable.arrival(Cable.watched(FINE_CELLS)), top(cable, speed));
  }

  private Cable fine(double[] state, int refinement, Numerics numerics) {
    Cable.Layout layout =
        layout(FINE_CELLS * refinement, FINE / refinement, FINE_ELECTRODE * refinement, scale);
    return Cable.run(new CellKind(kernel, state), numerics, layout, level);
  }

  private Cable.Layout layout(int cells, double spacing, int electrode, double speed) {
    double footTime = 1 / (speed * speed);
    double pulse = Math.max(1, 2 * footTime);
    double amplitude = PULSE * (recovery.peak() - rest) / pulse;
    return new Cable.Layout(
        cells, spacing / speed, electrode, amplitude, pulse, PATIENCE * footTime);
  }

  /** For each coarseness, the lead at which a corrected cable is right, by the secant method. */
  private Curve leads(PlaneWave wave) {
    double[] leads = new double[COARSE.length];
    double lead = USUAL_LEAD;
    for (int i = 0; i < COARSE.length; i++) {
      double miss = miss(wave, COARSE[i], lead);
      double effect = USUAL_EFFECT;
      for (int trial = 0; trial < LEAD_TRIALS && Math.abs(miss) > SPEED_TOLERANCE; trial++) {
        double next = within(MOST_LEAD, lead - within(USUAL_LEAD, miss / effect));
        if (next == lead) {
          break;
        }
        double nextMiss = miss(wave, COARSE[i], next);
        effect = Math.max(USUAL_EFFECT / 20, (nextMiss - miss) / (next - lead));
        lead = next;
        miss = nextMiss;
      }
      leads[i] = lead;
    }
    return new Curve(COARSE, leads);
  }

  private static double within(double bound, double value) {
    return Math.max(-bound, Math.min(bound, value));
  }

  /** The relative error in the speed of a corrected cable. */
  private double miss(PlaneWave wave, double coarseness, double lead) {
    int cells = (int) Math.max(COARSE_CELLS, COARSE_LENGTH / coarseness);
    Cable cable =
        Cable.run(
            new CellKind(kernel, rested, wave.withLeads(Curve.constant(lead))),
            PLAIN.withSubgrid(),
            layout(cells, coarseness, cells / 5, wave.restSpeed()),
            level);
    return cable.speed(2 * cells / 5, 17 * cells / 20) / wave.restSpeed() - 1;
  }
}
