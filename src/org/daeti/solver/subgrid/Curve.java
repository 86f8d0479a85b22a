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
    int last = x.length - 1;
    if (!(where > x[0] && where < x[last])) {
      return y[where > x[0] ? last : 0];
    }
    // Right at once if the points are evenly spaced.
    int above = Math.min(last, 1 + (int) (last * (where - x[0]) / (x[last] - x[0])));
    if (where < x[above - 1] || where > x[above]) {
      int found = Arrays.binarySearch(x, where);
      above = found >= 0 ? found : -found - 1;
    }
    double share = (where - x[above - 1]) / (x[above] - x[above - 1]);
    return y[above - 1] + share * (y[above] - y[above - 1]);
  }
}
