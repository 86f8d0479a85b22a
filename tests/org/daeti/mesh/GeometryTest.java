package org.daeti.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeometryTest {
  @Property(tries = 300, seed = "1")
  void aPointIsLocatedAtTheNearestPointOfAnObliqueBox(@ForAll ElementType type, @ForAll long seed) {
    Mesh flat = TestMeshes.unitBox(type, seed);
    double[] turned = new double[flat.coordinates().length];
    IntStream.range(0, flat.nodeCount()).forEach(n -> turn(flat.position(n)).store(turned, n));
    Mesh mesh = Mesh.of(turned, flat.elements());
    double[] point = new Random(seed).doubles(3, -0.2, 1.2).toArray();
    double[] nearest = new double[3];
    Arrays.setAll(nearest, i -> i < type.dimension() ? Math.min(1, Math.max(0, point[i])) : 0);
    double distance = Vec3.at(point, 0).distance(Vec3.at(nearest, 0));

    Location found = Location.find(mesh, turn(Vec3.at(point, 0)), distance + 1e-9);

    assertThat(found.distance()).isCloseTo(distance, within(1e-9));
    assertThat(Arrays.stream(found.weights()).min().orElseThrow()).isNotNegative();
    for (int axis = 0; axis < 3; axis++) {
      double[] field = new double[flat.nodeCount()];
      int offset = axis;
      Arrays.setAll(field, node -> flat.coordinates()[3 * node + offset]);
      assertThat(interpolate(found, field)).isCloseTo(nearest[axis], within(1e-7));
    }
    if (distance > 0) {
      assertThat(Location.find(mesh, turn(Vec3.at(point, 0)), 0.99 * distance)).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyNodeIsLocatedOnItself(ElementType type) {
    Mesh mesh = TestMeshes.unitBox(type, 2);
    double[] index = IntStream.range(0, mesh.nodeCount()).asDoubleStream().toArray();
    for (int node = 0; node < mesh.nodeCount(); node++) {
      assertThat(interpolate(Location.find(mesh, mesh.position(node), 1e-12), index))
          .isCloseTo(node, within(1e-8));
    }
  }

  @Property(tries = 100, seed = "2")
  void theIndexAgreesWithLookingAtEveryPoint(@ForAll long seed) {
    Random random = new Random(seed);
    double[] points = random.ints(3L * (1 + random.nextInt(300)), 0, 6).asDoubleStream().toArray();
    Vec3 center = Vec3.at(random.ints(3, -2, 14).mapToDouble(i -> i / 2.0).toArray(), 0);
    List<Integer> all = IntStream.range(0, points.length / 3).boxed().toList();
    NodeIndex index = NodeIndex.of(points);
    assertThat(index.nearest(center))
        .isEqualTo(
            Collections.min(all, Comparator.comparing(p -> Vec3.at(points, p).distance(center))));
    assertThat(index.within(center, 2))
        .isEqualTo(
            all.stream()
                .filter(p -> Vec3.at(points, p).distance(center) <= 2)
                .mapToInt(p -> p)
                .toArray());
  }

  @ParameterizedTest
  @EnumSource
  void sizeAndBoundaryAreThoseOfTheBox(ElementType type) {
    Mesh mesh = TestMeshes.unitBox(type, 3);
    Elements faces = Boundary.of(mesh).faces();
    assertThat(TestMeshes.size(mesh)).isCloseTo(1, within(1e-12));
    assertThat(TestMeshes.size(mesh, faces))
        .isCloseTo(type.dimension() == 1 ? 0 : 2 * type.dimension(), within(1e-12));
  }

  @Test
  void boundaryFacesPointOutwardsAlsoFromInvertedElements() {
    Mesh box = TestMeshes.unitBox(ElementType.TETRAHEDRON, 4);
    int[] corners = box.elements().corners();
    for (int first = 0; first < corners.length; first += 8) {
      int swapped = corners[first];
      corners[first] = corners[first + 1];
      corners[first + 1] = swapped;
    }
    Elements faces = Boundary.of(box).faces();
    assertThat(faces.count()).isEqualTo(6 * 9 * 2);
    for (int face = 0; face < faces.count(); face++) {
      Vec3[] at = Arrays.stream(faces.nodes(face)).mapToObj(box::position).toArray(Vec3[]::new);
      Vec3 normal = at[1].minus(at[0]).cross(at[2].minus(at[0]));
      assertThat(normal.dot(at[0].minus(new Vec3(0.5, 0.5, 0.5)))).isPositive();
    }
  }

  @Test
  void theWorkingMeshDropsUnusedNodesAndBringsNeighboursTogether() {
    Mesh strip = Grid.fit(new double[] {100, 4}, 1).mesh();
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, strip.nodeCount() + 7).boxed().toList());
    Collections.shuffle(order, new Random(5));
    double[] coordinates = new double[3 * order.size()];
    IntStream.range(0, strip.nodeCount())
        .forEach(node -> strip.position(node).store(coordinates, order.get(node)));
    Mesh shuffled = Mesh.of(coordinates, strip.elements().renumbered(order::get));

    Submesh working = Submesh.working(shuffled);

    Mesh mesh = working.mesh();
    assertThat(mesh.nodeCount()).isEqualTo(strip.nodeCount());
    assertThat(mesh.nodeIds())
        .isEqualTo(Arrays.stream(working.sourceNodes()).asLongStream().toArray());
    for (int element = 0; element < mesh.elementCount(); element++) {
      assertThat(mesh.centroid(element))
          .isEqualTo(strip.centroid(working.sourceElements()[element]));
      var nodes = Arrays.stream(mesh.elements().nodes(element)).summaryStatistics();
      assertThat(nodes.getMax() - nodes.getMin()).isLessThanOrEqualTo(12);
    }
    assertThat(Submesh.working(strip).mesh()).isSameAs(strip);
  }

  @Test
  void aCutOutCarriesSetsAndFibers() {
    Mesh cable =
        Grid.fit(new double[] {3}, 1)
            .mesh()
            .withFibers(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1})
            .withLabels(
                new Labels(Map.of("Ends", new int[] {0, 3}), Map.of("7", new int[] {2}), Map.of()));
    Mesh cut = Submesh.of(cable, element -> element > 0).mesh();
    assertThat(cut.nodeIds()).containsExactly(1, 2, 3);
    assertThat(cut.fibers()).containsExactly(0, 1, 0, 0, 0, 1);
    assertThat(cut.nodesOf("ends")).containsExactly(2);
    assertThat(cut.nodesOf("7")).containsExactly(1, 2);
    assertThatThrownBy(() -> cut.nodesOf("edns")).hasMessageContaining("did you mean 'Ends'");
  }

  private static Vec3 turn(Vec3 v) {
    return new Vec3(v.dot(new Vec3(2, -1, 2)), v.dot(new Vec3(2, 2, -1)), v.dot(new Vec3(-1, 2, 2)))
        .times(1.0 / 3);
  }

  private static double interpolate(Location at, double[] field) {
    return IntStream.range(0, at.nodes().length)
        .mapToDouble(i -> at.weights()[i] * field[at.nodes()[i]])
        .sum();
  }
}
