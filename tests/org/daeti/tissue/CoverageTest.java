package org.daeti.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.daeti.fem.Assembly;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.CutBoxes;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoverageTest {
  @ParameterizedTest
  @EnumSource(ElementType.class)
  void anElectrodeCoversItsOwnVolumeOnAnyMesh(ElementType type) {
    double radius = 0.61;
    double[] cornerOfBall = {
      radius, Math.PI * radius * radius / 4, Math.PI * Math.pow(radius, 3) / 6
    };
    for (double spacing : new double[] {0.5, 0.3, 0.14}) {
      Mesh mesh = CutBoxes.of(type, new double[] {1, 1, 1}, spacing, 0, 0);

      assertThat(volume(mesh, Volume.between(0, -1, 0.37))).isCloseTo(0.37, withinPercentage(3));
      assertThat(volume(mesh, Volume.ball(Vec3.ZERO, radius)))
          .isCloseTo(cornerOfBall[type.dimension() - 1], withinPercentage(3));
    }
  }

  @Test
  void theNodeBeyondAnOutlineKnowsHowFarItIs() {
    Mesh cable = Grid.fit(new double[] {1}, 0.25).mesh();

    Coverage coverage =
        Coverage.of(
            cable,
            Conductivity.isotropic(4, 4),
            Volume.between(0, 0, 0.3),
            all -> true,
            new int[] {0});

    assertThat(coverage.nodes()).containsExactly(0, 1, 2);
    assertThat(coverage.shares()).containsExactly(new double[] {1, 0.7, 0}, within(0.002));
    assertThat(coverage.gaps()).containsExactly(new double[] {0, 0, 0.1}, within(0.001));
  }

  private static double volume(Mesh mesh, Volume electrode) {
    Conductivity unit = Conductivity.isotropic(mesh.elementCount(), 1);
    double[] mass = Assembly.assemble(mesh, unit).mass();
    Coverage coverage = Coverage.of(mesh, unit, electrode, all -> true, new int[] {0});
    return IntStream.range(0, coverage.nodes().length)
        .mapToDouble(i -> coverage.shares()[i] * mass[coverage.nodes()[i]])
        .sum();
  }
}
