package org.daeti.solver.subgrid;

import java.util.Arrays;
import java.util.stream.Stream;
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
 */
public record PlaneWave(double rest, double peak, double restSpeed, Curve speeds, Curve leads) {
  /** As shares of the way from rest to peak. */
  private static final double FIRING_LEVEL = 0.45;

  private static final double CLAMP_LEVEL = 0.6;

  /** In time constants of the foot. */
  private static final double CLAMP_SPAN = 4;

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

  /** All its numbers, for a cache. */
  public double[] toArray() {
    return Stream.of(
            new double[] {rest, peak, restSpeed, speeds.x().length, leads.x().length},
            speeds.x(),
            speeds.y(),
            leads.x(),
            leads.y())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Reads what {@link #toArray} wrote. */
  public static PlaneWave fromArray(double[] numbers) {
    int speeds = (int) numbers[3];
    int leads = (int) numbers[4];
    return new PlaneWave(
        numbers[0],
        numbers[1],
        numbers[2],
        curve(numbers, 5, speeds),
        curve(numbers, 5 + 2 * speeds, leads));
  }

  private static Curve curve(double[] numbers, int start, int points) {
    return new Curve(
        Arrays.copyOfRange(numbers, start, start + points),
        Arrays.copyOfRange(numbers, start + points, start + 2 * points));
  }

  public PlaneWave withSpeeds(Curve others) {
    return new PlaneWave(rest, peak, restSpeed, others, leads);
  }

  public PlaneWave withLeads(Curve others) {
    return new PlaneWave(rest, peak, restSpeed, speeds, others);
  }
}
