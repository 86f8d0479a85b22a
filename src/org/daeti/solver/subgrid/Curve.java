package org.daeti.solver.subgrid;

import java.util.Arrays;

/**
 * Straight lines through measured points, level beyond both ends.
 *
 * @param x ascending
 */
public record Curve(double[] x, double[] y) {
  public static Curve constant(double value) {
    return new Curve(new double[] {0}, new double[] {value});
  }

  public double at(double where) {
    int found = Arrays.binarySearch(x, where);
    int above = found >= 0 ? found : -found - 1;
    if (above == 0 || above == x.length) {
      return y[Math.max(0, above - 1)];
    }
    double share = (where - x[above - 1]) / (x[above] - x[above - 1]);
    return y[above - 1] + share * (y[above] - y[above - 1]);
  }
}
