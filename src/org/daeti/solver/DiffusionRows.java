package org.daeti.solver;

import org.daeti.fem.Discretisation;
import org.daeti.fem.SparseMatrix;

/**
 * The diffusion operator as rates between neighbours: {@code dV_i/dt = s_i + sum a_ij (V_j - V_i)},
 * with {@code a_ij = -K_ij / m_i}. Written with differences, a flat potential stays flat to the
 * bit.
 *
 * @param source s, in mV/ms; zero until a scheme writes to it
 */
record DiffusionRows(int[] rowStart, int[] neighbours, double[] rates, double[] source) {
  static DiffusionRows of(Discretisation discretisation) {
    SparseMatrix stiffness = discretisation.stiffness();
    int rows = stiffness.size();
    int[] rowStart = new int[rows + 1];
    int[] neighbours = new int[stiffness.columns().length - rows];
    double[] rates = new double[neighbours.length];
    int entry = 0;
    for (int row = 0; row < rows; row++) {
      double mass = discretisation.mass()[row];
      for (int k = stiffness.rowStart()[row]; k < stiffness.rowStart()[row + 1]; k++) {
        if (stiffness.columns()[k] != row) {
          neighbours[entry] = stiffness.columns()[k];
          rates[entry++] = mass == 0 ? 0 : -stiffness.values()[k] / mass;
        }
      }
      rowStart[row + 1] = entry;
    }
    return new DiffusionRows(rowStart, neighbours, rates, new double[rows]);
  }

  int size() {
    return rowStart.length - 1;
  }

  /** The greatest distance, in node numbers, between two neighbours. */
  int bandwidth() {
    int widest = 0;
    for (int row = 0; row < size(); row++) {
      if (rowStart[row] < rowStart[row + 1]) {
        widest = Math.max(widest, row - neighbours[rowStart[row]]);
      }
    }
    return widest;
  }

  int length(int row) {
    return rowStart[row + 1] - rowStart[row];
  }

  /** One forward Euler step on the rows from {@code start} up to {@code end}. */
  void step(double[] from, double[] to, double dt, int start, int end) {
    for (int row = start; row < end; row++) {
      to[row] = stepped(from, dt, row);
    }
  }

  /** One row's potential after a forward Euler step. */
  double stepped(double[] v, double dt, int row) {
    return Math.fma(inflow(v, row, source[row]), dt, v[row]);
  }

  /** The dV/dt that a node's neighbours give it, added to {@code base}. */
  double inflow(double[] v, int row, double base) {
    double own = v[row];
    double rate = base;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      rate = Math.fma(v[neighbours[k]] - own, rates[k], rate);
    }
    return rate;
  }
}
