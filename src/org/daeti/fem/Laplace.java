package org.daeti.fem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.daeti.input.BadInputException;
import org.daeti.linalg.ConjugateGradients;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;

/** Solves Laplace's equation on a mesh, with values held at some nodes and no flux elsewhere. */
public final class Laplace {
  /** Of the residual; it leaves errors far below those of the elements. */
  private static final double TOLERANCE = 1e-7;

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
    ConjugateGradients.Solution inner =
        ConjugateGradients.solve(stiffness.restrictedTo(free), load, TOLERANCE)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Laplace's equation cannot be solved on this mesh; 'daeti mesh' lists its worst elements"));
    double[] field = values.clone();
    for (int row = 0; row < free.length; row++) {
      field[free[row]] = inner.x()[row];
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
}
