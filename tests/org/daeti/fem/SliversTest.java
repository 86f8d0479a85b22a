package org.daeti.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SliversTest {
  private static final ElementType[] SIMPLICES = {
    ElementType.LINE, ElementType.TRIANGLE, ElementType.TETRAHEDRON
  };

  @Property(tries = 60, seed = "1")
  void theStepIsNearTheCleanMeshsAndTheMatrixIsStillOneOfDiffusion(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 4, max = 9) int digits,
      @ForAll long seed) {
    int cells = new int[] {60, 10, 6}[dimension - 1];
    Mesh clean =
        TestMeshes.jittered(TestMeshes.unit(SIMPLICES[dimension - 1], cells), 0.1 / cells, seed);
    Mesh mesh = SliveredMeshes.of(clean, 9, Math.pow(10, -digits), seed);
    Discretisation plain = Assembly.assemble(mesh, oblique(mesh));
    Discretisation soft = Slivers.assemble(mesh, oblique(mesh));

    assertThat(soft.stableStep())
        .isGreaterThan(Assembly.assemble(clean, oblique(clean)).stableStep() / 10);
    assertThat(soft.mass()).isEqualTo(plain.mass());
    SparseMatrix k = soft.stiffness();
    double[] ones = new double[k.size()];
    Arrays.fill(ones, 1);
    for (int row = 0; row < k.size(); row++) {
      assertThat(k.rowTimes(row, ones)).isCloseTo(0, within(1e-13 * soft.disc(row)));
      for (int i = k.rowStart()[row]; i < k.rowStart()[row + 1]; i++) {
        assertThat(k.values()[k.indexOf(k.columns()[i], row)]).isEqualTo(k.values()[i]);
      }
    }

    // Steps at the limit would blow up any mode with a negative or too large an eigenvalue.
    double[] v = new SplittableRandom(seed).doubles(k.size(), -1, 1).toArray();
    double dt = Discretisation.eulerLimit(soft.stableStep());
    for (int step = 0; step < 200; step++) {
      double[] old = v.clone();
      Arrays.setAll(v, n -> old[n] - dt * k.rowTimes(n, old) / soft.mass()[n]);
      assertThat(energy(k, v)).isBetween(0.0, energy(k, old));
    }

    // A uniform gradient of 1 along x dissipates D_xx in the unit box, on any mesh.
    double[] x = IntStream.range(0, k.size()).mapToDouble(n -> mesh.position(n).x()).toArray();
    double[] cleanX = Arrays.copyOf(x, clean.nodeCount());
    assertThat(energy(k, x))
        .isCloseTo(
            energy(Assembly.assemble(clean, oblique(clean)).stiffness(), cleanX),
            withinPercentage(0.1));
  }

  @Test
  void aFlatTetrahedronBetweenFourFullSizedNodesIsSoftened() {
    Mesh clean = TestMeshes.unit(ElementType.TETRAHEDRON, 5);
    // It covers a square of the bottom face, as Delaunay meshers leave them.
    double[] xyz = clean.coordinates().clone();
    xyz[3 * 15 + 2] = 1e-7;
    Elements.Builder elements = new Elements.Builder();
    for (int element = 0; element < clean.elementCount(); element++) {
      elements.add(ElementType.TETRAHEDRON, clean.elements().nodes(element));
    }
    elements.add(ElementType.TETRAHEDRON, new int[] {14, 15, 21, 20});
    Mesh mesh = Mesh.of(xyz, elements.build());
    Softening softening = Slivers.assemble(mesh, oblique(mesh)).softening();
    assertThat(softening.elements()).isEqualTo(1);
    assertThat(softening.worstNodes()).containsExactly(14L, 15L, 21L, 20L);
    assertThat(softening.stepAfter()).isGreaterThan(1e4 * softening.stepBefore());
  }

  @ParameterizedTest
  @EnumSource
  void aRegionOfLargeDiffusionKeepsEveryBit(ElementType type) {
    Mesh mesh = TestMeshes.jittered(TestMeshes.unit(type, 6), 0.02, 1);
    Conductivity d = Conductivity.isotropic(mesh.elementCount(), 1);
    d.along()[2] = 1e5;
    assertUntouched(mesh, d);
  }

  @Test
  void gradedMeshesKeepEveryBit() {
    Mesh line =
        TestMeshes.moved(
            TestMeshes.unit(ElementType.LINE, 30), p -> new Vec3(Math.pow(2, -30 * p.x()), 0, 0));
    assertUntouched(line, oblique(line));
    // A conformal map keeps the shapes, and shrinks one end 3,000 times.
    Mesh spiral =
        TestMeshes.moved(
            TestMeshes.unit(ElementType.TRIANGLE, 24),
            p -> new Vec3(Math.cos(6 * p.y()), Math.sin(6 * p.y()), 0).times(Math.exp(-8 * p.x())));
    assertUntouched(spiral, oblique(spiral));
  }

  private static void assertUntouched(Mesh mesh, Conductivity d) {
    Discretisation found = Slivers.assemble(mesh, d);
    assertThat(found.softening()).isNull();
    assertThat(found.stiffness().values())
        .isEqualTo(Assembly.assemble(mesh, d).stiffness().values());
  }

  private static Conductivity oblique(Mesh mesh) {
    return Conductivity.uniform(mesh.elementCount(), 1, 0.25, new Vec3(3, 2, 1));
  }

  private static double energy(SparseMatrix k, double[] v) {
    return IntStream.range(0, v.length).mapToDouble(n -> v[n] * k.rowTimes(n, v)).sum();
  }
}
