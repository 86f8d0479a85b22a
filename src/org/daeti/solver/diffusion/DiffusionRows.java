package org.daeti.solver.diffusion;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.daeti.fem.Discretisation;
import org.daeti.linalg.SparseMatrix;
import org.daeti.solver.TissueState;

/**
 * The diffusion operator as rates between neighbours: {@code dV_i/dt = s_i + sum a_ij (V_j - V_i)},
 * with {@code a_ij = -K_ij / m_i}. Written with differences, a flat potential stays flat to the
 * bit. A row that is like the one before, as most are in a box, shares its entries. The arrays are
 * never changed; the source s is the state's {@link TissueState#membraneRate}.
 *
 * @param starts where each row's entries start
 * @param ends where they end
 * @param offsets the neighbour's number less the row's, ascending
 */
public record DiffusionRows(int[] starts, int[] ends, int[] offsets, double[] rates) {
  static DiffusionRows of(Discretisation discretisation) {
    SparseMatrix stiffness = discretisation.stiffness();
    int rows = stiffness.size();
    int[] starts = new int[rows];
    int[] ends = new int[rows];
    IntArrayList offsets = new IntArrayList(stiffness.columns().length);
    DoubleArrayList rates = new DoubleArrayList(stiffness.columns().length);
    int last = 0;
    for (int row = 0; row < rows; row++) {
      int start = offsets.size();
      double mass = discretisation.mass()[row];
      for (int k = stiffness.rowStart()[row]; k < stiffness.rowStart()[row + 1]; k++) {
        if (stiffness.columns()[k] != row) {
          offsets.add(stiffness.columns()[k] - row);
          rates.add(mass == 0 ? 0 : -stiffness.values()[k] / mass);
        }
      }
      int end = offsets.size();
      if (Arrays.equals(offsets.elements(), last, start, offsets.elements(), start, end)
          && Arrays.equals(rates.elements(), last, start, rates.elements(), start, end)) {
        offsets.size(start);
        rates.size(start);
      } else {
        last = start;
      }
      starts[row] = last;
      ends[row] = offsets.size();
    }
    return new DiffusionRows(starts, ends, offsets.toIntArray(), rates.toDoubleArray());
  }

  int size() {
    return starts.length;
  }

  /** The greatest distance, in node numbers, between two neighbours. */
  int bandwidth() {
    return Arrays.stream(offsets).max().orElse(0);
  }

  int length(int row) {
    return ends[row] - starts[row];
  }

  /** One forward Euler step on the rows from {@code start} up to {@code end}. */
  void step(double[] from, double[] to, double[] source, double dt, int start, int end) {
    for (int row = start; row < end; row++) {
      to[row] = stepped(from, source, dt, row);
    }
  }

  /** One row's potential after a forward Euler step. */
  double stepped(double[] v, double[] source, double dt, int row) {
    return Math.fma(inflow(v, row, source[row]), dt, v[row]);
  }

  /** The dV/dt that a node's neighbours give it, added to {@code base}. */
  public double inflow(double[] v, int row, double base) {
    double own = v[row];
    double rate = base;
    for (int k = starts[row]; k < ends[row]; k++) {
      rate = Math.fma(v[row + offsets[k]] - own, rates[k], rate);
    }
    return rate;
  }
}
