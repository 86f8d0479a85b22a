package org.daeti.solver;

import static org.daeti.cell.compile.Kernel.STRIDE;

/** The potentials of a tile's lanes at a few successive times, for a {@link SeriesObserver}. */
public final class Series {
  private static final int CAPACITY = 24;

  private final double[] times = new double[CAPACITY];
  private final double[] potentials = new double[CAPACITY * STRIDE];
  private int length;

  /** The number of samples. */
  public int length() {
    return length;
  }

  /** In ms. */
  public double time(int sample) {
    return times[sample];
  }

  /** In mV. */
  public double potential(int sample, int lane) {
    return potentials[sample * STRIDE + lane];
  }

  public boolean isFull() {
    return length == CAPACITY;
  }

  /** Adds a sample of the first {@code lanes} lanes. */
  public void add(double time, double[] byLane, int lanes) {
    System.arraycopy(byLane, 0, potentials, length * STRIDE, lanes);
    times[length++] = time;
  }

  public void clear() {
    length = 0;
  }
}
