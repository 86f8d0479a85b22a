package org.daeti.solver.subgrid;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.DoubleBuffer;
import java.util.List;
import org.daeti.cell.compile.Kernel;

/**
 * How one kind of cell conducts a plane wave on a mesh that resolves it. Speeds are over sqrt(D),
 * and so in ms^-1/2; they hold for any diffusion and direction.
 *
 * @param rest in mV; likewise {@code peak}
 * @param restSpeed through tissue at rest
 * @param speeds against the charge of the {@link #clampTest}; less than the first one blocks
 * @param leads against the coarseness: how much earlier than its time a node must be driven, in
 *     time constants of the wave's foot, to fire on time
 * @param tops against the speed: the highest potential within the {@link #UPSTROKE_SPAN}
 */
public record PlaneWave(
    double rest, double peak, double restSpeed, Curve speeds, Curve leads, Curve tops) {
  /** In time constants of the foot: how long after firing a cell charges the tissue ahead. */
  public static final double UPSTROKE_SPAN = 6;

  /** As shares of the way from rest to peak. */
  private static final double FIRING_LEVEL = 0.45;

  private static final double CLAMP_LEVEL = 0.6;

  /** In time constants of the foot. */
  private static final double CLAMP_SPAN = 4;

  // Chosen on strands that open into sheets.
  private static final double LEAST_CRITICAL = 0.3;
  private static final double CRITICAL_PER_RESERVE = 0.25;

  /** The front is at a node when its potential rises through this, in mV. */
  public double level() {
    return level(rest, peak);
  }

  /** The {@link #level} of an action potential. */
  public static double level(double rest, double peak) {
    return rest + FIRING_LEVEL * (peak - rest);
  }

  /** The time constant of the wave's exponential foot in tissue at rest, in ms. */
  public double footTime() {
    return 1 / (restSpeed * restSpeed);
  }

  public ClampTest clampTest(Kernel kernel) {
    return new ClampTest(kernel, rest + CLAMP_LEVEL * (peak - rest), CLAMP_SPAN * footTime());
  }

  /** The reciprocal of the speed through cells that give this charge; infinite if they block. */
  double slowness(double charge) {
    return charge >= speeds.x()[0] ? 1 / speeds.at(charge) : Double.POSITIVE_INFINITY;
  }

  /**
   * A front that bends more than this is too small to be sure of, and is left to the cells and to
   * plain diffusion. The further a wave is above the slowest that conducts, the more it can bend.
   */
  double criticalCurvature(double slowness) {
    double reserve = 1 / (slowness * speeds.y()[0]) - 1;
    return Math.max(LEAST_CRITICAL, CRITICAL_PER_RESERVE * reserve);
  }

  /** All its numbers, for a cache. */
  public double[] toArray() {
    DoubleArrayList numbers = DoubleArrayList.of(rest, peak, restSpeed);
    for (Curve curve : List.of(speeds, leads, tops)) {
      numbers.add(curve.x().length);
      numbers.addElements(numbers.size(), curve.x());
      numbers.addElements(numbers.size(), curve.y());
    }
    return numbers.toDoubleArray();
  }

  /** Reads what {@link #toArray} wrote. */
  public static PlaneWave fromArray(double[] numbers) {
    DoubleBuffer in = DoubleBuffer.wrap(numbers);
    return new PlaneWave(in.get(), in.get(), in.get(), curve(in), curve(in), curve(in));
  }

  private static Curve curve(DoubleBuffer in) {
    int points = (int) in.get();
    Curve curve = new Curve(new double[points], new double[points]);
    in.get(curve.x()).get(curve.y());
    return curve;
  }

  public PlaneWave withRestitution(Curve newSpeeds, Curve newTops) {
    return new PlaneWave(rest, peak, restSpeed, newSpeeds, leads, newTops);
  }

  public PlaneWave withLeads(Curve others) {
    return new PlaneWave(rest, peak, restSpeed, speeds, others, tops);
  }
}
