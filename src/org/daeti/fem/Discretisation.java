package org.daeti.fem;

import org.daeti.linalg.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Diffusion on a mesh: {@code m dV/dt = -K V}.
 *
 * @param mass the lumped mass m of each node; 0 for a node that touches no conducting element
 * @param stiffness K
 * @param softening what was done to slivers, if anything
 */
public record Discretisation(double[] mass, SparseMatrix stiffness, @Nullable Softening softening) {
  static final double SAFETY = 0.9;

  public Discretisation(double[] mass, SparseMatrix stiffness) {
    this(mass, stiffness, null);
  }

  public int nodeCount() {
    return mass.length;
  }

  /** The method's dt_s, in ms: the least {@link #stableStep(int)}. */
  public double stableStep() {
    double least = Double.POSITIVE_INFINITY;
    for (int node = 0; node < mass.length; node++) {
      least = Math.min(least, stableStep(node));
    }
    return least;
  }

  /** The step that a node's Gershgorin disc allows; infinite if it has no neighbours. */
  public double stableStep(int node) {
    double disc = disc(node);
    return disc == 0 ? Double.POSITIVE_INFINITY : SAFETY * mass[node] / disc;
  }

  /** The sum of the magnitudes in a node's row of K. */
  double disc(int node) {
    double disc = 0;
    for (int k = stiffness.rowStart()[node]; k < stiffness.rowStart()[node + 1]; k++) {
      disc += Math.abs(stiffness.values()[k]);
    }
    return disc;
  }

  /** The longest forward Euler step that is sure to be stable, given dt_s. */
  public static double eulerLimit(double stableStep) {
    return 2 * stableStep / SAFETY;
  }
}
