package org.daeti.tissue;

import org.daeti.mesh.Vec3;

/**
 * A smooth random field in space: white noise on a lattice, blurred by cubic B-splines and then
 * smeared along the local fiber. It knows no mesh, so a seed gives the same patches at any spacing.
 *
 * @param correlationLength in cm; across the fibers, the correlation is about exp(-(r / this)^2)
 * @param elongation how many times longer the correlation reaches along the fibers, at least 1
 */
public record PatchField(long seed, double correlationLength, double elongation) {
  /** A cubic B-spline's variance, in squared lattice steps. */
  private static final double SPLINE_VARIANCE = 1.0 / 3;

  /** In standard deviations. */
  private static final double SMEAR_REACH = 3;

  double at(Vec3 position, Vec3 fiber) {
    Vec3 onLattice = position.times(2 * Math.sqrt(SPLINE_VARIANCE) / correlationLength);
    // Variances add up when one blur follows another.
    double smear = Math.sqrt((elongation * elongation - 1) * SPLINE_VARIANCE);
    if (smear == 0 || fiber.length() == 0) {
      return blurred(onLattice);
    }
    double step = Math.min(1, smear);
    int reach = (int) (SMEAR_REACH * smear / step);
    double sum = blurred(onLattice);
    for (int i = 1; i <= reach; i++) {
      Vec3 shift = fiber.times(i * step);
      double weight = StrictMath.exp(-0.5 * (i * step / smear) * (i * step / smear));
      sum += weight * (blurred(onLattice.plus(shift)) + blurred(onLattice.minus(shift)));
    }
    return sum;
  }

  private double blurred(Vec3 point) {
    long i0 = (long) Math.floor(point.x());
    long j0 = (long) Math.floor(point.y());
    long k0 = (long) Math.floor(point.z());
    double sum = 0;
    for (long i = i0 - 1; i <= i0 + 2; i++) {
      for (long j = j0 - 1; j <= j0 + 2; j++) {
        double weight = spline(point.x() - (double) i) * spline(point.y() - (double) j);
        for (long k = k0 - 1; k <= k0 + 2; k++) {
          sum += weight * spline(point.z() - (double) k) * Fibrosis.uniform(seed, i, j, k);
        }
      }
    }
    return sum;
  }

  private static double spline(double offset) {
    double r = Math.abs(offset);
    return r < 1 ? 2.0 / 3 + r * r * (r / 2 - 1) : (2 - r) * (2 - r) * (2 - r) / 6;
  }
}
