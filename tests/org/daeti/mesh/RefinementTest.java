package org.daeti.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.daeti.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RefinementTest {
  @ParameterizedTest
  @EnumSource
  void childrenFillTheirParentsWithoutGapsAndInThePredictedNumbers(ElementType type) {
    Mesh mesh = TestMeshes.unitBox(type, 1);
    Mesh fine = Refinement.refine(mesh, 2);
    assertThat(Refinement.predict(mesh, 2))
        .isEqualTo(new Refinement.Size(fine.nodeCount(), fine.elementCount()));
    assertThat(fine.elements().usedNodes()).hasSize(fine.nodeCount());
    assertThat(IntStream.range(0, fine.elementCount()))
        .allMatch(e -> Measures.signedSize(fine.coordinates(), fine.elements(), e) > 0);
    assertThat(TestMeshes.size(fine)).isCloseTo(1, within(1e-11));
    assertThat(Boundary.of(fine).faces().count())
        .isEqualTo(Boundary.of(mesh).faces().count() << (2 * (type.dimension() - 1)));
    assertThat(fine.coordinates()).startsWith(mesh.coordinates());
    assertThat(fine.nodeIds()).startsWith(mesh.nodeIds()).isSorted();
  }

  @Test
  void tetrahedraDoNotDegradeFromLevelToLevel() {
    double[] corners = {0, 0, 0, 1, 0.1, 0, 0.9, 0.8, 0.1, 0.2, 0.7, 0.6};
    Mesh one = Mesh.of(corners, Elements.of(ElementType.TETRAHEDRON, new int[] {0, 1, 2, 3}));
    assertThat(worstQuality(Refinement.refine(one, 4))).isGreaterThan(worstQuality(one) - 1e-9);
  }

  @Test
  void setsSurfacesAndFibersFollow() {
    Mesh box = TestMeshes.unitBox(ElementType.TETRAHEDRON, 2);
    Elements skin = Boundary.of(box).faces();
    double[] fibers = new double[3 * box.elementCount()];
    IntStream.range(0, box.elementCount()).forEach(e -> box.centroid(e).unit().store(fibers, e));
    int[] region = {3, 50, 51};
    Labels labels =
        new Labels(Map.of("skin", skin.usedNodes()), Map.of("5", region), Map.of("outer", skin));

    Mesh fine = Refinement.refine(box.withLabels(labels).withFibers(fibers), 1);

    // Edges through the corners of the cube join nodes of the skin, but are not on it.
    assertThat(fine.nodesOf("skin"))
        .hasSize(7 * 7 * 7 - 5 * 5 * 5)
        .isEqualTo(fine.nodesOf("outer"));
    assertThat(TestMeshes.size(fine, fine.surfaceOf("outer"))).isCloseTo(6, within(1e-12));
    for (int child = 0; child < fine.elementCount(); child++) {
      int parent = Location.find(box, fine.centroid(child), 1e-9).element();
      assertThat(Vec3.at(fine.fibers(), child)).isEqualTo(Vec3.at(fibers, parent));
      assertThat(Arrays.binarySearch(fine.elementsOf("5"), child) >= 0)
          .isEqualTo(Arrays.binarySearch(region, parent) >= 0);
    }
  }

  @Test
  void aSetOfAllNodesOfAThinWallGainsItsInside() {
    Mesh wall = Grid.fit(new double[] {2, 2, 1}, 1).mesh();
    Labels all = new Labels(Map.of("all", wall.elements().usedNodes()), Map.of(), Map.of());
    assertThat(Refinement.refine(wall.withLabels(all), 1).nodesOf("all")).hasSize(5 * 5 * 3);
  }

  @Test
  void levelsFollowFromTheMeanEdgeAndTooManyAreRefused() {
    Mesh cube = Grid.fit(new double[] {1, 1, 1}, 1).mesh();
    assertThat(Refinement.levelsFor(cube, 1)).isZero();
    assertThat(Refinement.levelsFor(cube, 0.25)).isEqualTo(2);
    assertThat(Refinement.levelsFor(cube, 0.24)).isEqualTo(3);
    assertThat(Refinement.predict(cube, 12).nodes()).isEqualTo(4097L * 4097 * 4097);
    assertThat(Refinement.predict(cube, Integer.MAX_VALUE).nodes()).isEqualTo(Long.MAX_VALUE);
    assertThatThrownBy(() -> Refinement.refine(cube, 12)).isInstanceOf(BadInputException.class);
  }

  private static double worstQuality(Mesh mesh) {
    return IntStream.range(0, mesh.elementCount())
        .mapToDouble(element -> Measures.quality(mesh.coordinates(), mesh.elements(), element))
        .min()
        .orElseThrow();
  }
}
