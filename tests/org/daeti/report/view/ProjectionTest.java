package org.daeti.report.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.daeti.anatomy.SwineVentricles;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.report.page.View;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  private static final Mesh SLAB = Grid.fit(new double[] {2, 1, 0.6}, 0.2).mesh();

  @Test
  void aSheetHasXToTheRightAndYUpwards() {
    Mesh sheet = Grid.fit(new double[] {2, 1}, 0.25).mesh();

    List<Projection> views = Projection.of(sheet, Cameras.around(sheet), 40);

    assertThat(views).hasSize(1);
    assertLinear(views.get(0), sheet, 0);
    assertThat(views.get(0).view().axes().get(0).range()).containsExactly(0, 2);
    assertThat(views.get(0).view().axes().get(1).label()).isEqualTo("y (cm)");
  }

  @Test
  void aCutShowsThePlaneWhetherOrNotNodesLieInIt() {
    Camera above = Camera.from("", new Vec3(0, 0, 1), new Vec3(0, 1, 0));
    for (double z : new double[] {0.3, 0.4}) {
      assertLinear(
          Projection.of(SLAB, List.of(above.cutAt(new Vec3(0, 0, z))), 40).get(0), SLAB, z);
    }
  }

  @Test
  void nearFacesHideFarOnes() {
    Projection corner = Projection.of(SLAB, Cameras.around(SLAB), 60).get(0);

    double[] x = corner.sample(field(SLAB, Vec3::x));
    double[] y = corner.sample(field(SLAB, Vec3::y));
    double[] z = corner.sample(field(SLAB, Vec3::z));

    assertThat(Arrays.stream(x).filter(Double::isFinite).count()).isGreaterThan(x.length / 2);
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i])) {
        assertThat(Math.min(Math.min(x[i], y[i]), 0.6 - z[i])).isCloseTo(0, within(1e-6));
      }
    }
  }

  @Test
  void aHeartLooksTheSameHoweverItLiesWithItsLeftVentricleToTheRight() {
    Mesh heart = SwineVentricles.mesh(0.3);
    double[] surface = new double[heart.nodeCount()];
    Arrays.stream(heart.nodesOf("lv")).forEach(node -> surface[node] = 2);
    Arrays.stream(heart.nodesOf("rv")).forEach(node -> surface[node] = 3);
    Vec3 base = heart.position(heart.nodesOf("base")[0]);
    double[] height = field(heart, point -> -Math.abs(point.z() - base.z()));
    Mesh turned =
        moved(
            heart, p -> new Vec3(p.z() + 9, 0.6 * p.x() - 0.8 * p.y(), 0.8 * p.x() + 0.6 * p.y()));

    Projection open = Projection.of(heart, Cameras.ofHeart(heart, surface, height), 60).get(0);
    Projection other = Projection.of(turned, Cameras.ofHeart(turned, surface, height), 60).get(0);

    assertThat(other.sample(height))
        .usingComparatorWithPrecision(1e-4)
        .containsExactly(open.sample(height));
    double[] shown = open.sample(surface);
    assertThat(meanColumn(open, shown, 2)).isGreaterThan(meanColumn(open, shown, 3));
  }

  @Test
  void aCableIsAStrandInAnyNumberingUnlessItBends() {
    Elements lines = Elements.of(ElementType.LINE, new int[] {0, 2, 1, 0});
    Mesh straight = Mesh.of(new double[] {1, 0, 0, 4, 0, 0, 0, 0, 0}, lines);
    Mesh bent = Mesh.of(new double[] {1, 0, 0, 1, 1, 0, 0, 0, 0}, lines);

    assertThat(CableView.of(straight).orElseThrow().sample(field(straight, Vec3::x), 4))
        .containsExactly(new double[] {0.5, 1.5, 2.5, 3.5}, within(1e-12));
    assertThat(CableView.of(bent)).isEmpty();
    double[] drawn =
        Projection.of(bent, Cameras.around(bent), 20).get(0).sample(field(bent, Vec3::y));
    assertThat(drawn[0]).isNaN();
    assertThat(drawn[19]).isCloseTo(0.975, within(1e-6));
  }

  /** The view is of 2 x 1 cm at the height z, and reproduces a linear field there. */
  private static void assertLinear(Projection projection, Mesh mesh, double z) {
    ToDoubleFunction<Vec3> linear = point -> point.x() + 10 * point.y() + 100 * point.z();
    double[] pixels = projection.sample(field(mesh, linear));
    View view = projection.view();
    assertThat(List.of(view.width(), view.height())).containsExactly(40, 20);
    for (int i = 0; i < pixels.length; i++) {
      int row = i / 40;
      Vec3 center = new Vec3((i % 40 + 0.5) / 20, 1 - (row + 0.5) / 20, z);
      assertThat(pixels[i]).isCloseTo(linear.applyAsDouble(center), within(1e-4));
    }
  }

  private static double meanColumn(Projection projection, double[] pixels, double value) {
    return IntStream.range(0, pixels.length)
        .filter(i -> Math.abs(pixels[i] - value) < 1e-4)
        .map(i -> i % projection.view().width())
        .average()
        .orElseThrow();
  }

  private static double[] field(Mesh mesh, ToDoubleFunction<Vec3> value) {
    double[] values = new double[mesh.nodeCount()];
    Arrays.setAll(values, node -> value.applyAsDouble(mesh.position(node)));
    return values;
  }

  private static Mesh moved(Mesh mesh, UnaryOperator<Vec3> motion) {
    double[] coordinates = new double[3 * mesh.nodeCount()];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      motion.apply(mesh.position(node)).store(coordinates, node);
    }
    return Mesh.of(coordinates, mesh.elements());
  }
}
