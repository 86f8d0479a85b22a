package org.daeti.anatomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.daeti.fem.Assembly;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Measures;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwineVentriclesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.273, 0.21, 0.17})
  void isOneSolidWithoutHolesOfWellShapedElements(double spacing) {
    Mesh mesh = SwineVentricles.mesh(spacing);
    Elements skin = Boundary.of(mesh).faces();
    assertThat(skin.usedNodes().length - skin.count() / 2).as("Euler number").isEqualTo(2);
    assertThat(mesh.labels().surfaces().values().stream().mapToInt(Elements::count).sum())
        .isEqualTo(skin.count());
    double worst = 1;
    double smallest = 1;
    for (int element = 0; element < mesh.elementCount(); element++) {
      worst = Math.min(worst, Measures.quality(mesh.coordinates(), mesh.elements(), element));
      smallest =
          Math.min(smallest, Measures.signedSize(mesh.coordinates(), mesh.elements(), element));
    }
    assertThat(worst).isGreaterThan(0.49);
    assertThat(smallest).isPositive();
    assertThat(mesh.meanEdge()).isCloseTo(spacing, withinPercentage(3));
    assertThat(SwineVentricles.estimatedNodes(spacing))
        .isCloseTo(mesh.nodeCount(), withinPercentage(3));
    assertThat(SwineVentricles.estimatedElements(spacing))
        .isCloseTo(mesh.elementCount(), withinPercentage(3));
  }

  @Test
  void leftCavityHasTheVolumeOfItsHalfEllipsoid() {
    Elements faces = Hearts.SWINE.surfaceOf("lv");
    double volume = 0;
    for (int face = 0; face < faces.count(); face++) {
      Vec3 corner = Hearts.SWINE.position(faces.node(face, 0));
      volume -= Landmarks.area(Hearts.SWINE, faces.nodes(face)).dot(corner) / 3;
    }
    assertThat(volume).isCloseTo(2 * Math.PI / 3 * 1.9 * 1.9 * 5.6, withinPercentage(1));
    for (int node : Hearts.SWINE.nodesOf("base")) {
      assertThat(Hearts.SWINE.position(node).z()).isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void stableStepScaledToThePublishedStudyBeatsItsHeartEvenWithoutAnisotropy() {
    Mesh mesh = Hearts.SWINE;
    Conductivity isotropic = Conductivity.isotropic(mesh.elementCount(), 0.002);
    double step = Assembly.assemble(mesh, isotropic).stableStep();
    assertThat(step * Math.pow(0.0921 / 0.25, 2)).isGreaterThan(0.034);
  }
}
