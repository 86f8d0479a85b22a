package org.daeti.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;

class LaplaceTest {
  private record Outcome(double error, int iterations) {}

  /** Holds cos(pi x) cosh(pi y) at y = 1 of the unit square; the other sides carry no flux. */
  private static Outcome solveSquare(double spacing) {
    Mesh mesh = Grid.fit(new double[] {1, 1}, spacing).mesh();
    double[] exact = new double[mesh.nodeCount()];
    double[] values = new double[exact.length];
    BitSet held = new BitSet();
    for (int node = 0; node < exact.length; node++) {
      Vec3 at = mesh.position(node);
      exact[node] = Math.cos(Math.PI * at.x()) * Math.cosh(Math.PI * at.y()) / Math.cosh(Math.PI);
      held.set(node, at.y() > 1 - 1e-9);
      values[node] = held.get(node) ? exact[node] : 0;
    }
    Laplace.Solution solution = new Laplace(mesh).solve(held, values);
    double error =
        IntStream.range(0, exact.length)
            .mapToDouble(node -> Math.abs(solution.field()[node] - exact[node]))
            .max()
            .orElseThrow();
    return new Outcome(error, solution.iterations());
  }

  @Test
  void convergesAtSecondOrderInHardlyMoreIterations() {
    Outcome coarse = solveSquare(1.0 / 32);
    Outcome fine = solveSquare(1.0 / 256);
    assertThat(coarse.error() / fine.error()).isBetween(55.0, 75.0);
    assertThat(fine.iterations()).isLessThan(2 * coarse.iterations());
  }

  @Test
  void aLoosePieceStaysAtZero() {
    Mesh box = Grid.fit(new double[] {2, 0.5, 0.5}, 0.1).mesh();
    Mesh mesh = Submesh.of(box, element -> Math.abs(box.centroid(element).x() - 1.1) > 0.1).mesh();
    double[] field = new Laplace(mesh).between(plane(mesh, 0), plane(mesh, 1));
    for (int node = 0; node < field.length; node++) {
      double x = mesh.position(node).x();
      assertThat(field[node]).isCloseTo(x < 1.1 ? x : 0, within(1e-6));
    }
  }

  @Test
  void aNodeHeldBothWaysLiesHalfway() {
    Mesh mesh = Grid.fit(new double[] {1}, 1).mesh();
    assertThat(new Laplace(mesh).between(new int[] {0, 1}, new int[] {1})).containsExactly(0, 0.5);
  }

  private static int[] plane(Mesh mesh, double x) {
    return IntStream.range(0, mesh.nodeCount())
        .filter(node -> Math.abs(mesh.position(node).x() - x) < 1e-9)
        .toArray();
  }
}
