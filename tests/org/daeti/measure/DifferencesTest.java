package org.daeti.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DifferencesTest {
  @Test
  void theRmsIsOverTheReferencesRangeAndSkipsWhatEitherLacks() {
    double[] reference = {0, 10, 20, Double.NaN};
    assertThat(Differences.normalisedRms(new double[] {1, 17, Double.NaN, 5}, reference))
        .isEqualTo(5.0 / 20);
    assertThat(Differences.normalisedRms(new double[] {1, 2}, new double[] {3, 3})).isNull();
  }

  @Test
  void tracesAreComparedWithTheirUpstrokesAligned() {
    double[] time = {0, 1, 2, 3, 4};
    Differences.Signal reference =
        new Differences.Signal(time, new double[] {-80, 20, 10, 0, 0}, 0.5);
    Differences.Signal later =
        new Differences.Signal(time, new double[] {-80, -80, 20, 13, 0}, 1.5);
    assertThat(Differences.alignedMax(later, reference)).hasValue(3);
    assertThat(
            Differences.alignedMax(
                new Differences.Signal(time, new double[5], Double.NaN), reference))
        .isEmpty();
  }
}
