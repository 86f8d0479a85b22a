package org.daeti.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssemblyTest {
  private static final Vec3 X = new Vec3(1, 0, 0);

  @Test
  void theSheetsStableStepFollowsTheFormula() {
    Mesh sheet = Grid.fit(new double[] {0.2, 0.2}, 0.01).mesh();
    Conductivity d = Conductivity.uniform(sheet.elementCount(), 0.0017, 0.25 * 0.0017, X);
    assertThat(Assembly.assemble(sheet, d).stableStep())
        .isCloseTo(0.9 * 0.01 * 0.01 / (4 * 0.0017), within(1e-14));
  }

  @ParameterizedTest
  @EnumSource
  void aLinearFieldHasItsExactEnergyAndTheMassIsTheVolume(ElementType type) {
    Mesh mesh = TestMeshes.unit(type, 3);
    Vec3 fiber = new Vec3(3, 4, 12).unit();
    Discretisation fem =
        Assembly.assemble(mesh, Conductivity.uniform(mesh.elementCount(), 5, 2, fiber));
    Vec3 gradient = new Vec3(1, type.dimension() > 1 ? -2 : 0, type.dimension() > 2 ? 3 : 0);
    double[] u =
        IntStream.range(0, mesh.nodeCount())
            .mapToDouble(n -> gradient.dot(mesh.position(n)))
            .toArray();
    double energy =
        IntStream.range(0, u.length).mapToDouble(n -> u[n] * fem.stiffness().rowTimes(n, u)).sum();
    assertThat(energy)
        .isCloseTo(
            2 * gradient.dot(gradient) + 3 * Math.pow(gradient.dot(fiber), 2), within(1e-10));
    assertThat(Arrays.stream(fem.mass()).sum()).isCloseTo(1, within(1e-12));
  }

  @Property(tries = 30, seed = "1")
  void rotatingOrMirroringMeshAndFibersChangesNothing(
      @ForAll ElementType type, @ForAll long seed, @ForAll boolean mirror) {
    Mesh mesh = TestMeshes.jittered(TestMeshes.unit(type, 2), 0.05, seed);
    Mesh turned = TestMeshes.moved(mesh, p -> TestMeshes.rotated(p).times(mirror ? -1 : 1));
    int elements = mesh.elementCount();
    Discretisation plain = Assembly.assemble(mesh, Conductivity.uniform(elements, 4, 1, X));
    Discretisation other =
        Assembly.assemble(turned, Conductivity.uniform(elements, 4, 1, TestMeshes.rotated(X)));
    assertThat(other.mass()).containsExactly(plain.mass(), within(1e-13));
    assertThat(other.stiffness().values())
        .containsExactly(plain.stiffness().values(), within(1e-11));
  }

  @Test
  void scarIsABoundary() {
    Mesh line = TestMeshes.unit(ElementType.LINE, 4);
    Conductivity d = Conductivity.isotropic(4, 1);
    d.along()[2] = 0;
    d.along()[3] = 0;
    Discretisation fem = Assembly.assemble(line, d);
    assertThat(fem.mass()).containsExactly(0.125, 0.25, 0.125, 0, 0);
    assertThat(fem.stableStep(4)).isInfinite();
  }
}
