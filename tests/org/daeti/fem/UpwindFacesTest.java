package org.daeti.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.daeti.mesh.CutBoxes;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Incidence;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UpwindFacesTest {
  private static final double[] SIDES = {2, 2, 2};

  /** The fiber may leave a line or a surface, which then feels only a part of it. */
  @ParameterizedTest
  @EnumSource(ElementType.class)
  void aPlaneWaveArrivesExactlyWhateverItsDirectionAndTheFibers(ElementType type) {
    SplittableRandom random = new SplittableRandom(7);
    for (int trial = 0; trial < 200; trial++) {
      Mesh mesh = CutBoxes.of(type, SIDES, 1, 0.2, trial);
      Vec3 fiber = direction(random, 3);
      double across = random.nextDouble(0.05, 1);
      Vec3 normal = direction(random, type.dimension());
      double along = normal.dot(fiber);
      Vec3 gradient = normal.times(0.5 / Math.sqrt(across + (1 - across) * along * along));
      double[] time = new double[mesh.nodeCount()];
      Arrays.setAll(time, node -> gradient.dot(mesh.position(node)));
      int inner =
          NodeIndex.of(mesh)
              .nearest(new Vec3(1, type.dimension() > 1 ? 1 : 0, type.dimension() > 2 ? 1 : 0));

      UpwindFaces faces = faces(mesh, Conductivity.uniform(mesh.elementCount(), 1, across, fiber));

      assertThat(faces.arrival(inner, 0.5, time, -100)).isCloseTo(time[inner], within(1e-9));
      assertThat(faces.ray(inner).normal().times(0.5).distance(gradient)).isLessThan(1e-6);
    }
  }

  @Test
  void noWaveComesThroughScarOrFromLongAgo() {
    Mesh cable = CutBoxes.of(ElementType.LINE, SIDES, 1, 0, 0);
    Conductivity conductivity = Conductivity.isotropic(2, 4);
    conductivity.along()[0] = 0;
    double[] time = {0, 0, 10};

    assertThat(faces(cable, conductivity).arrival(1, 2, time, 0)).isEqualTo(11);
    assertThat(faces(cable, conductivity).arrival(1, 2, time, 12)).isInfinite();
  }

  private static UpwindFaces faces(Mesh mesh, Conductivity conductivity) {
    return new UpwindFaces(mesh, Incidence.of(mesh.nodeCount(), mesh.elements()), conductivity);
  }

  private static Vec3 direction(SplittableRandom random, int dimension) {
    double[] parts = new double[3];
    Arrays.setAll(parts, axis -> axis < dimension ? random.nextDouble(-1, 1) : 0);
    return Vec3.at(parts, 0).unit();
  }
}
