package org.daeti.protocol;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.daeti.solver.subgrid.ClampTest;
import org.daeti.solver.subgrid.Curve;

/**
 * The speed of a wave against the excitability of the cells. Waves are sent down fine cables that
 * start ever earlier in their recovery from a beat, until one blocks.
 */
final class SpeedRestitution {
  /**
   * @param speed 0 if the wave blocked
   * @param time when it was measured, in ms from the pulse
   * @param top of its upstroke, in mV
   */
  record Trial(double speed, double time, double top) {
    static final Trial BLOCKED = new Trial(0, 0, 0);
  }

  /** Each cable starts with about this share of the charge of the one before. */
  private static final double CHARGE_STEP = 0.7;

  /** A point is kept if its charge is under this share of the last one's. */
  private static final double DISTINCT = 0.97;

  /** In ms: about how long before a wave reaches a cell in tissue the cell is last tested. */
  private static final double TESTED_BEFORE = 2;

  /** Cells may be more excitable than at rest, when hyperpolarised; this many times at most. */
  private static final double MOST_CHARGE = 1.5;

  private final ClampTest clamp;
  private final List<double[]> recovery;
  private final TreeMap<Double, Double> speedByCharge = new TreeMap<>();
  private final TreeMap<Double, Double> topBySpeed = new TreeMap<>();

  /**
   * Makes the measurements.
   *
   * @param recovery a state for each ms
   * @param cable sends a wave through cells that start in a state
   */
  SpeedRestitution(
      ClampTest clamp,
      double restCharge,
      Trial atRest,
      List<double[]> recovery,
      Function<double[], Trial> cable) {
    this.clamp = clamp;
    this.recovery = recovery;
    keep(restCharge, atRest);
    extend(descend(restCharge, cable), restCharge, atRest.speed);
  }

  /** Against the clamp's charge, from the least that conducts. */
  Curve speeds() {
    return curve(speedByCharge);
  }

  /** Against the speed. */
  Curve tops() {
    return curve(topBySpeed);
  }

  private static Curve curve(SortedMap<Double, Double> points) {
    return new Curve(
        new DoubleArrayList(points.keySet()).toDoubleArray(),
        new DoubleArrayList(points.values()).toDoubleArray());
  }

  private void keep(double charge, Trial trial) {
    speedByCharge.put(charge, trial.speed);
    topBySpeed.put(trial.speed, trial.top);
  }

  /** Steps down in charge, then bisects in time. Returns the earliest start that conducts. */
  private int descend(double restCharge, Function<double[], Trial> cable) {
    int conducts = recovery.size() - 1;
    int blocks = -1;
    double wanted = restCharge;
    while (conducts - blocks > 1) {
      wanted *= CHARGE_STEP;
      int start = blocks < 0 ? earliestWith(wanted, conducts - 1) : (blocks + conducts) / 2;
      Trial trial = cable.apply(recovery.get(start));
      if (trial.speed == 0) {
        blocks = start;
        continue;
      }
      conducts = start;
      double charge = chargeAt(start + trial.time - TESTED_BEFORE);
      Map.Entry<Double, Double> weakest = speedByCharge.firstEntry();
      if (charge > 0 && charge < DISTINCT * weakest.getKey()) {
        keep(charge, trial);
      }
    }
    return conducts;
  }

  private int earliestWith(double charge, int latest) {
    int start = latest;
    for (int jump = Integer.highestOneBit(latest); jump > 0; jump /= 2) {
      if (start >= jump && clamp.charge(recovery.get(start - jump)) > charge) {
        start -= jump;
      }
    }
    return start;
  }

  /**
   * The weakest wave has gained strength by the time that it can be measured, and no cable is more
   * excitable than at rest. Both ends follow the law that speed goes with a power of the charge.
   */
  private void extend(int earliest, double restCharge, double restSpeed) {
    Map.Entry<Double, Double> weakest = speedByCharge.firstEntry();
    double least = recovery.size() < 2 ? restCharge / MOST_CHARGE : chargeAt(earliest + 1);
    least = Math.max(0.1 * weakest.getKey(), Math.min(DISTINCT * weakest.getKey(), least));
    speedByCharge.put(least, weakest.getValue() * Math.sqrt(least / weakest.getKey()));
    Map.Entry<Double, Double> below = speedByCharge.headMap(restCharge, false).lastEntry();
    double power =
        StrictMath.log(restSpeed / below.getValue()) / StrictMath.log(restCharge / below.getKey());
    speedByCharge.put(
        MOST_CHARGE * restCharge,
        restSpeed * StrictMath.pow(MOST_CHARGE, Math.max(0, Math.min(0.5, power))));
  }

  private double chargeAt(double time) {
    int before = (int) Math.max(0, Math.min(recovery.size() - 2, time));
    double share = Math.max(0, Math.min(1, time - before));
    return (1 - share) * clamp.charge(recovery.get(before))
        + share * clamp.charge(recovery.get(before + 1));
  }
}
