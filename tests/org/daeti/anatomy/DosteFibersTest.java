package org.daeti.anatomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.daeti.anatomy.Hearts.ANGLES;
import static org.daeti.anatomy.Hearts.SWINE;

import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.daeti.anatomy.FiberAngles.Span;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;

class DosteFibersTest {
  private static final Anatomy ANATOMY = Hearts.anatomy(SWINE, Hearts.allTags());
  private static final double[] FIBERS = DosteFibers.of(ANATOMY, ANGLES);

  /** A lone ventricle: half a spherical shell of radii 2 and 3, where the depth is 3 - 6 / r. */
  private static Anatomy bowl() {
    Solid shell = point -> Math.abs(point.length() - 2.5) - 0.5;
    Mesh mesh = LatticeMesher.mesh(shell, 0.16, 3);
    int[] skin = Boundary.of(mesh).faces().usedNodes();
    int[] inner = IntStream.of(skin).filter(n -> mesh.position(n).length() < 2.04).toArray();
    return Hearts.anatomy(mesh, Map.of(Surface.LV, inner));
  }

  @Test
  void matchesTheAnalyticHelixAndLayersOfASphericalShell() {
    Anatomy bowl = bowl();
    Mesh mesh = bowl.mesh();
    double[] fibers = DosteFibers.of(bowl, ANGLES);
    for (int element : elements(mesh, at -> at.z() < -0.3 && at.z() > -1.5)) {
      Vec3 at = mesh.centroid(element);
      Vec3 round = new Vec3(-at.y(), at.x(), 0).unit();
      Vec3 expected =
          Landmarks.turned(round, at.unit().cross(round), 60 - 120 * (3 - 6 / at.length()));
      assertThat(Vec3.at(fibers, element).distance(expected)).isLessThan(Math.toRadians(4));
    }
    byte[] layers = bowl.layers(0.5, 0.2);
    for (int node = 0; node < mesh.nodeCount(); node++) {
      double depth = 3 - 6 / mesh.position(node).length();
      if (Math.abs(depth - 0.5) > 0.03 && Math.abs(depth - 0.7) > 0.03) {
        assertThat(layers[node]).isEqualTo((byte) (depth < 0.5 ? 0 : depth < 0.7 ? 1 : 2));
      }
    }
    assertThat(bowl.layers(1, 0)).containsOnly(0);
    assertThat(bowl.layers(0, 0)).containsOnly(2);
  }

  @Test
  void eachWallTakesItsOwnAngles() {
    FiberAngles flat =
        new FiberAngles(
            new Span(40, 40), new Span(-20, -20), ANGLES.outflow(), 0, ANGLES.transverse());
    double[] fibers = DosteFibers.of(ANATOMY, flat);
    assertThat(meanHelix(fibers, 2, 3)).isCloseTo(40, within(3.0));
    assertThat(meanHelix(fibers, -5.4, -4.8)).isCloseTo(-20, within(3.0));
  }

  @Test
  void theSeptalAngleHoldsOnBothSidesOfWhereTheVentriclesMeet() {
    FiberAngles angles =
        new FiberAngles(
            new Span(30, 30), new Span(-30, -30), ANGLES.outflow(), 30, ANGLES.transverse());
    double[] fibers = DosteFibers.of(ANATOMY, angles);
    assertThat(meanHelix(fibers, -2.5, -2)).isCloseTo(30, within(3.0));
    assertThat(meanHelix(fibers, -2.95, -2.6)).isCloseTo(30, within(3.0));
    assertThat(Math.abs(meanHelix(FIBERS, -2.6, -2.45))).isLessThan(15);
  }

  @Test
  void fibersTurnWithTheMesh() {
    Anatomy turned = Hearts.anatomy(Hearts.moved(SWINE, Hearts::turn), Hearts.allTags());
    double[] fibers = DosteFibers.of(turned, ANGLES);
    for (int element = 0; element < SWINE.elementCount(); element++) {
      Vec3 expected = Hearts.turn(Vec3.at(FIBERS, element));
      assertThat(Vec3.at(fibers, element).distance(expected)).isLessThan(1e-3);
    }
  }

  @Test
  void aMirroredMeshOfInvertedElementsStillGetsARightHandedEndocardium() {
    Mesh mesh = Hearts.moved(SWINE, Hearts::mirror);
    double[] fibers = DosteFibers.of(Hearts.anatomy(mesh, Hearts.allTags()), ANGLES);
    for (int element : elements(mesh, at -> isInBand(at, 1.8, 2))) {
      assertThat(Hearts.helix(Vec3.at(fibers, element), mesh.centroid(element)))
          .isBetween(35.0, 65.0);
    }
  }

  @Test
  void aTaggedOutflowTractChangesTheFibersNearItAlone() {
    Map<Surface, int[]> tags = Hearts.allTags();
    Vec3 valve = new Vec3(-3.5, -2.6, 0);
    tags.put(Surface.PULMONARY, Hearts.nodes(SWINE, at -> at.z() == 0 && at.distance(valve) < 1));
    FiberAngles angles =
        new FiberAngles(ANGLES.left(), new Span(0, 0), new Span(90, 90), 0, ANGLES.transverse());
    double[] plain = DosteFibers.of(ANATOMY, angles);
    double[] fibers = DosteFibers.of(Hearts.anatomy(SWINE, tags), angles);
    for (int element : elements(SWINE, at -> at.distance(valve) < 0.3)) {
      assertThat(Math.abs(Vec3.at(plain, element).z())).isLessThan(0.2);
      assertThat(Math.abs(Vec3.at(fibers, element).z())).isGreaterThan(0.9);
    }
    for (int element : elements(SWINE, at -> at.x() > 1)) {
      assertThat(Vec3.at(fibers, element)).isEqualTo(Vec3.at(plain, element));
    }
  }

  @Test
  void aWallOneHexahedronThickHasUnitFibersInItsPlane() {
    Mesh box = Grid.fit(new double[] {3, 3, 5}, 0.25).mesh();
    Predicate<Vec3> cavity =
        at -> Math.max(Math.abs(at.x() - 1.5), Math.abs(at.y() - 1.5)) < 1.26 && at.z() > 0.24;
    Mesh cup = Submesh.of(box, element -> !cavity.test(box.centroid(element))).mesh();
    double[] fibers =
        DosteFibers.of(Hearts.anatomy(cup, Map.of(Surface.LV, Hearts.nodes(cup, cavity))), ANGLES);
    for (int element = 0; element < cup.elementCount(); element++) {
      assertThat(Vec3.at(fibers, element).length()).isCloseTo(1, within(1e-9));
    }
    for (int element :
        elements(cup, at -> at.x() < 0.2 && Math.abs(at.y() - 1.5) < 0.9 && at.z() > 1)) {
      assertThat(Vec3.at(fibers, element).x()).isCloseTo(0, within(1e-6));
    }
  }

  /** Between two values of x, on the x axis and a little below the base. */
  private static boolean isInBand(Vec3 at, double from, double to) {
    return at.x() > from && at.x() < to && Math.abs(at.y()) < 0.4 && Math.abs(at.z() + 0.8) < 0.4;
  }

  private static double meanHelix(double[] fibers, double from, double to) {
    return IntStream.of(elements(SWINE, at -> isInBand(at, from, to)))
        .mapToDouble(element -> Hearts.helix(Vec3.at(fibers, element), SWINE.centroid(element)))
        .average()
        .orElseThrow();
  }

  private static int[] elements(Mesh mesh, Predicate<Vec3> test) {
    int[] found =
        IntStream.range(0, mesh.elementCount()).filter(e -> test.test(mesh.centroid(e))).toArray();
    assertThat(found).isNotEmpty();
    return found;
  }
}
