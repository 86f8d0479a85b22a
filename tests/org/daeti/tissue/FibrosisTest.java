package org.daeti.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FibrosisTest {
  private static final Mesh SMALL = Grid.fit(new double[] {1, 0.5}, 0.05).mesh();

  @Property(tries = 50, seed = "1")
  void takesTheExactShareAndKeepsItWhenTheFractionRises(
      @ForAll long seed, @ForAll @DoubleRange(min = 0, max = 0.9) double fraction) {
    int[] some = Fibrosis.diffuse(SMALL, all(SMALL), fraction, seed);
    assertThat(some).hasSize((int) Math.round(fraction * 231));
    assertThat(Arrays.stream(Fibrosis.diffuse(SMALL, all(SMALL), fraction + 0.1, seed)))
        .containsAll(Arrays.stream(some).boxed().toList());
  }

  @Test
  void theOrderOfTheNodesDoesNotMatter() {
    Submesh reordered = Submesh.working(Mesh.of(SMALL.coordinates(), SMALL.elements()));
    assertThat(reordered.sourceNodes()).isNotEqualTo(all(SMALL));
    int[] chosen = Fibrosis.diffuse(reordered.mesh(), all(SMALL), 0.3, 5);
    assertThat(Arrays.stream(chosen).map(node -> reordered.sourceNodes()[node]).sorted().toArray())
        .isEqualTo(Fibrosis.diffuse(SMALL, all(SMALL), 0.3, 5));
  }

  /** Published results depend on these draws, so no release may change them. */
  @Test
  void aSeedKeepsItsTissueForEver() {
    assertThat(Fibrosis.diffuse(SMALL, all(SMALL), 0.02, 1))
        .containsExactly(26, 133, 157, 199, 210);
    assertThat(Fibrosis.patchy(SMALL, all(SMALL), 0.02, new PatchField(1, 0.1, 2), alongX(SMALL)))
        .containsExactly(55, 56, 77, 78, 79);
  }

  @Test
  void diffuseNodesAreIndependentOfTheirNeighboursAndOfOtherSeeds() {
    Mesh mesh = Grid.fit(new double[] {2, 2}, 0.01).mesh();
    BitSet first = Indices.bits(Fibrosis.diffuse(mesh, all(mesh), 0.1, 1));
    BitSet second = Indices.bits(Fibrosis.diffuse(mesh, all(mesh), 0.1, 2));
    // 4,040 nodes, each paired with chance 0.1: a standard deviation of 19.
    assertThat(first.stream().filter(second::get).count()).isBetween(330L, 480L);
    assertThat(first.stream().filter(node -> first.get(node + 1)).count()).isBetween(330L, 480L);
    assertThat(first.stream().filter(node -> first.get(node + 201)).count()).isBetween(330L, 480L);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.2, 4})
  void theFieldHasTheAskedCorrelationLengths(double elongation) {
    PatchField field = new PatchField(3, 0.1, elongation);
    Vec3 fiber = new Vec3(0.6, 0.8, 0);
    assertThat(correlation(field, fiber, fiber.times(0.1 * elongation)))
        .isCloseTo(1 / Math.E, within(0.05));
    assertThat(correlation(field, fiber, new Vec3(-0.08, 0.06, 0)))
        .isCloseTo(1 / Math.E, within(0.05));
  }

  @Test
  void patchesLieAlongTheFibersAndStayPutOnAFinerMesh() {
    Mesh coarse = Grid.fit(new double[] {2, 2}, 0.04).mesh();
    Mesh fine = Grid.fit(new double[] {2, 2}, 0.02).mesh();
    PatchField field = new PatchField(9, 0.08, 4);
    BitSet onCoarse =
        Indices.bits(Fibrosis.patchy(coarse, all(coarse), 0.3, field, alongX(coarse)));
    BitSet onFine = Indices.bits(Fibrosis.patchy(fine, all(fine), 0.3, field, alongX(fine)));

    long endsAlong = onFine.stream().filter(node -> !onFine.get(node + 1)).count();
    long endsAcross = onFine.stream().filter(node -> !onFine.get(node + 101)).count();
    assertThat((double) endsAcross / endsAlong).isBetween(2.8, 5.0);
    assertThat(
            onCoarse.stream().filter(node -> onFine.get(node / 51 * 202 + node % 51 * 2)).count())
        .isGreaterThan((long) (0.97 * onCoarse.cardinality()));
  }

  private static double correlation(PatchField field, Vec3 fiber, Vec3 offset) {
    Random random = new Random(1);
    double product = 0;
    double square = 0;
    for (int i = 0; i < 5000; i++) {
      Vec3 point =
          new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble()).times(100);
      double here = field.at(point, fiber);
      product += here * field.at(point.plus(offset), fiber);
      square += here * here;
    }
    return product / square;
  }

  private static double[] alongX(Mesh mesh) {
    return Conductivity.uniform(mesh.elementCount(), 1, 1, new Vec3(1, 0, 0)).fibers();
  }

  private static int[] all(Mesh mesh) {
    return IntStream.range(0, mesh.nodeCount()).toArray();
  }
}
