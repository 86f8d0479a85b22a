package org.daeti.anatomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.daeti.anatomy.Hearts.SWINE;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;

class PurkinjeNetworkTest {
  private static final Surfaces SURFACES = new Surfaces(SWINE, Hearts.allTags());

  private static PurkinjeNetwork grow(long seed, Map<Side, Vec3> roots) {
    return PurkinjeNetwork.grow(
        SWINE, SURFACES, Axes.of(SWINE, SURFACES, null), Hearts.TREE, seed, roots);
  }

  @Property(tries = 10, seed = "1")
  void anySeedCoversBothCavitiesWithFourGroups(@ForAll long seed) {
    PurkinjeNetwork network = grow(seed, Map.of());
    for (PurkinjeGroup group : PurkinjeGroup.values()) {
      int[] wall = SURFACES.nodes(group.side().endocardium);
      NodeIndex nodes = new NodeIndex(SWINE.coordinates(), wall);
      assertThat(network.endsOf(group)).hasSizeGreaterThan(25);
      for (Vec3 end : network.endsOf(group)) {
        assertThat(SWINE.position(nodes.nearest(end)).distance(end)).isLessThan(0.25);
        assertThat(end.z())
            .isBetween(
                group.key().endsWith("base") ? -2.85 : -5.7,
                group.key().endsWith("base") ? -0.7 : -2.4);
      }
      int[] ends =
          network.ends().stream()
              .filter(end -> end.group().side() == group.side())
              .mapToInt(PurkinjeNetwork.End::point)
              .toArray();
      NodeIndex points = new NodeIndex(network.coordinates(), ends);
      // The septum too must have ends, though the roots lie on it.
      for (int node : Arrays.stream(wall).filter(n -> SWINE.position(n).z() < -1).toArray()) {
        Vec3 at = SWINE.position(node);
        assertThat(Vec3.at(network.coordinates(), points.nearest(at)).distance(at)).isLessThan(1.2);
      }
    }
  }

  @Test
  void theSeedDecidesTheTrees() {
    assertThat(grow(1, Map.of()).coordinates())
        .isEqualTo(grow(1, Map.of()).coordinates())
        .isNotEqualTo(grow(2, Map.of()).coordinates());
  }

  @Test
  void rootsAndGroupsTurnWithTheMesh() {
    Mesh mesh = Hearts.moved(SWINE, Hearts::turn);
    Surfaces surfaces = new Surfaces(mesh, Hearts.allTags());
    PurkinjeNetwork turned =
        PurkinjeNetwork.grow(
            mesh, surfaces, Axes.of(mesh, surfaces, null), Hearts.TREE, 1, Map.of());
    PurkinjeNetwork upright = grow(1, Map.of());
    Vec3 root = Hearts.turn(Vec3.at(upright.coordinates(), 0));
    assertThat(Vec3.at(turned.coordinates(), 0).distance(root)).isLessThan(1e-9);
    // Growth magnifies rounding, so the twigs differ; the groups must not.
    for (PurkinjeGroup group : PurkinjeGroup.values()) {
      assertThat(middle(turned, group).distance(Hearts.turn(middle(upright, group))))
          .isLessThan(0.7);
    }
  }

  private static Vec3 middle(PurkinjeNetwork network, PurkinjeGroup group) {
    var ends = network.endsOf(group);
    return ends.stream().reduce(Vec3::plus).orElseThrow().times(1.0 / ends.size());
  }

  @Test
  void movingOneRootLeavesTheOtherTree() {
    Vec3 lateral = new Vec3(1.85, 0, -1.2);
    PurkinjeNetwork moved = grow(1, Map.of(Side.LEFT, lateral));
    PurkinjeNetwork usual = grow(1, Map.of());
    assertThat(Vec3.at(usual.coordinates(), 0).distance(new Vec3(-1.9, 0, -0.8))).isLessThan(0.4);
    assertThat(Vec3.at(moved.coordinates(), 0).distance(lateral)).isLessThan(0.2);
    assertThat(moved.endsOf(PurkinjeGroup.RIGHT_APEX))
        .isEqualTo(usual.endsOf(PurkinjeGroup.RIGHT_APEX));
    assertThatThrownBy(() -> grow(1, Map.of(Side.LEFT, lateral.times(10))))
        .hasMessageContaining("purkinje.roots.left");
  }

  @Test
  void aWalkRoundACubeComesBackToItsStart() {
    Mesh cube = Grid.fit(new double[] {1, 1, 1}, 0.25).mesh();
    Endocardium skin = new Endocardium(cube, Boundary.of(cube).faces());
    Endocardium.Pose start = skin.facing(skin.nearest(new Vec3(0.4, 0, 0.4)), new Vec3(1, 0, 0));
    Endocardium.Pose end = skin.walk(start, 4);
    assertThat(end.point().distance(start.point())).isCloseTo(0, within(1e-9));
    assertThat(end.heading().x()).isCloseTo(1, within(1e-9));
  }
}
