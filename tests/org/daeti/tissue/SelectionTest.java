package org.daeti.tissue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;

class SelectionTest {
  @Property(tries = 100, seed = "1")
  void anIntervalIncludesItsEndsWhateverTheRounding(
      @ForAll @IntRange(min = 0, max = 150) int from,
      @ForAll @IntRange(min = 0, max = 150) int length) {
    Selection.Builder part = new Selection.Builder(Grid.fit(new double[] {2.1}, 0.007).mesh());
    part.between(0, from * 7 / 1000.0, (from + length) * 7 / 1000.0);
    assertThat(part.build().nodes()).hasSize(length + 1).startsWith(from);
    assertThat(part.build().elements()).hasSize(length);
  }

  @Test
  void aDiscHoldsGaussCountOfLatticePointsAndConditionsIntersect() {
    Selection.Builder part = new Selection.Builder(Grid.fit(new double[] {2, 2}, 0.1).mesh());
    part.inSphere(new Vec3(1, 1, 0), 0.5);
    assertThat(part.build().nodes()).hasSize(81);
    part.between(1, 1, 2);
    assertThat(part.build().nodes()).hasSize(46);
  }

  @Test
  void aTagKeepsItsOwnElementsThoughItsNodesSurroundAnother() {
    Selection.Builder part = new Selection.Builder(Grid.fit(new double[] {4}, 1).mesh());
    part.inElements(new int[] {0, 2});
    assertThat(part.build().nodes()).containsExactly(0, 1, 2, 3);
    assertThat(part.build().elements()).containsExactly(0, 2);
  }

  @Test
  void aDistanceFromAnEdgeIsAStrip() {
    Selection.Builder part = new Selection.Builder(Grid.fit(new double[] {2, 2}, 0.1).mesh());
    part.near(IntStream.range(0, 21).map(row -> 21 * row + 20).toArray(), 0.3);
    assertThat(part.build().nodes()).hasSize(4 * 21).startsWith(17, 18, 19, 20, 38);
  }
}
