package org.daeti.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.daeti.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
  @ParameterizedTest
  @CsvSource({
    "0.02, 63001",
    "0.018, 77284",
    "0.016, 97969",
    "0.014, 128164",
    "0.012, 173889",
    "0.01, 251001"
  })
  void sheetsHaveThePublishedNodeCounts(double spacing, long nodes) {
    assertThat(Grid.fit(new double[] {5, 5}, spacing).nodeCount()).isEqualTo(nodes);
  }

  @Test
  void cellsAreStretchedToFillTheSizeAndRoundingIsForgiven() {
    Grid grid = Grid.fit(new double[] {0.3, 0.25, 0.7}, 0.1);
    Mesh mesh = grid.mesh();
    assertThat(mesh.elementCount()).isEqualTo(3 * 2 * 7).isEqualTo(grid.elementCount());
    assertThat(mesh.position(1 + 4 * 2 + 12 * 7).distance(new Vec3(0.1, 0.25, 0.7)))
        .isLessThan(1e-15);
    assertThat(TestMeshes.size(mesh)).isCloseTo(0.3 * 0.25 * 0.7, within(1e-15));
  }

  @Test
  void hugeBoxesAreCountedButNotBuilt() {
    Grid grid = Grid.fit(new double[] {1, 1, 1}, 1e-4);
    assertThat(grid.nodeCount()).isEqualTo(10_001L * 10_001 * 10_001);
    assertThat(Grid.fit(new double[] {1, 1, 1}, 1e-9).nodeCount()).isEqualTo(Long.MAX_VALUE);
    assertThatThrownBy(grid::mesh).isInstanceOf(BadInputException.class);
  }

  @Test
  void aSideMustHoldACell() {
    assertThatThrownBy(() -> Grid.fit(new double[] {1, 0.05}, 0.1))
        .hasMessageContaining("no longer than the side");
  }
}
