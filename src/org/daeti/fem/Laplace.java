package org.daeti.fem;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.daeti.input.BadInputException;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;

/**
 * Solves Laplace's equation on a mesh, with values held at some nodes and no flux elsewhere, by
 * conjugate gradients. A multigrid preconditioner keeps the work in proportion to the nodes.
 */
public final class Laplace {
  /** Of the residual; it leaves errors far below those of the elements. */
  private static final double TOLERANCE = 1e-7;

  private static final int MAX_ITERATIONS = 2000;

  private final SparseMatrix stiffness;

  /** A field, and the iterations that it took. */
  record Solution(double[] field, int iterations) {}

  public Laplace(Mesh mesh) {
    stiffness = Assembly.assemble(mesh, Conductivity.isotropic(mesh.elementCount(), 1)).stiffness();
  }

  /**
   * The field that is 0 at some nodes and 1 at others. A node in both lists has one half, and a
   * piece of the mesh with none of either has 0.
   */
  public double[] between(int[] zeros, int[] ones) {
    double[] values = new double[stiffness.size()];
    BitSet held = Indices.bits(zeros);
    for (int node : ones) {
      values[node] = held.get(node) ? 0.5 : 1;
    }
    Arrays.stream(ones).forEach(held::set);
    return solve(held, values).field();
  }

  /**
   * @param values those of the held nodes, and 0 elsewhere
   */
  Solution solve(BitSet held, double[] values) {
    int[] free = reachedFrom(held);
    double[] load = new double[free.length];
    Arrays.setAll(load, row -> -stiffness.rowTimes(free[row], values));
    Solution inner = conjugateGradients(restrictedTo(free), load);
    double[] field = values.clone();
    for (int row = 0; row < free.length; row++) {
      field[free[row]] = inner.field()[row];
    }
    return new Solution(field, inner.iterations());
  }

  /** The other nodes that a path joins to a held one; the rest would make the system singular. */
  private int[] reachedFrom(BitSet held) {
    BitSet seen = (BitSet) held.clone();
    IntArrayList queue = new IntArrayList(held.stream().toArray());
    for (int head = 0; head < queue.size(); head++) {
      int row = queue.getInt(head);
      for (int k = stiffness.rowStart()[row]; k < stiffness.rowStart()[row + 1]; k++) {
        int column = stiffness.columns()[k];
        if (!seen.get(column)) {
          seen.set(column);
          queue.add(column);
        }
      }
    }
    seen.andNot(held);
    return seen.stream().toArray();
  }

  private LaplaceRows restrictedTo(int[] free) {
    int[] rowOfNode = new int[stiffness.size()];
    Arrays.fill(rowOfNode, -1);
    for (int row = 0; row < free.length; row++) {
      rowOfNode[free[row]] = row;
    }
    int[] start = new int[free.length + 1];
    IntArrayList columns = new IntArrayList(stiffness.columns().length);
    DoubleArrayList entries = new DoubleArrayList(stiffness.columns().length);
    for (int row = 0; row < free.length; row++) {
      for (int k = stiffness.rowStart()[free[row]]; k < stiffness.rowStart()[free[row] + 1]; k++) {
        if (rowOfNode[stiffness.columns()[k]] >= 0) {
          columns.add(rowOfNode[stiffness.columns()[k]]);
          entries.add(stiffness.values()[k]);
        }
      }
      start[row + 1] = columns.size();
    }
    return new LaplaceRows(free.length, start, columns.elements(), entries.elements());
  }

  private static Solution conjugateGradients(LaplaceRows matrix, double[] load) {
    LaplaceMultigrid multigrid = new LaplaceMultigrid(matrix);
    double[] x = new double[load.length];
    double[] residual = load.clone();
    double[] direction = new double[load.length];
    double[] image = new double[load.length];
    double goal = TOLERANCE * TOLERANCE * dot(load, load);
    double previous = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (dot(residual, residual) <= goal) {
        return new Solution(x, iteration);
      }
      double[] guess = multigrid.approximate(residual);
      double energy = dot(residual, guess);
      for (int i = 0; i < x.length; i++) {
        direction[i] = guess[i] + energy / previous * direction[i];
      }
      Arrays.setAll(image, row -> matrix.rowTimes(row, direction));
      double step = energy / dot(direction, image);
      for (int i = 0; i < x.length; i++) {
        x[i] += step * direction[i];
        residual[i] -= step * image[i];
      }
      previous = energy;
    }
    throw new BadInputException(
        "Laplace's equation cannot be solved on this mesh; 'daeti mesh' lists its worst elements");
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
