package org.daeti.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.daeti.solver.Series;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class ActivationMapTest {
  private static final int NODES = 40;

  @ParameterizedTest
  @NullSource
  @ValueSource(doubles = {0, -70})
  void seriesGiveTheSameBitsAsSingleSamples(Double threshold) {
    Random random = new Random(1);
    double[] onset = random.doubles(NODES, 10, 40).toArray();
    int[] nodes = IntStream.range(0, NODES).toArray();
    double[] v = new double[NODES];
    Arrays.setAll(v, node -> potential(-onset[node]));
    ActivationMap singly = new ActivationMap(NODES, threshold);
    ActivationMap inSeries = new ActivationMap(NODES, threshold);
    singly.start(v);
    inSeries.start(v);

    Series series = new Series();
    for (int step = 1; step <= 10_000; step++) {
      double time = 0.02 * step;
      Arrays.setAll(v, node -> potential(time - onset[node]));
      singly.observeNodes(time, v, nodes, NODES);
      series.add(time, v, NODES);
      if (series.isFull() || random.nextInt(20) == 0) {
        inSeries.observeSeries(series, nodes, NODES);
        series.clear();
      }
    }

    assertThat(singly.lat()).containsExactly(onset, within(1.0));
    assertThat(inSeries.lat()).containsExactly(singly.lat());
    assertThat(inSeries.apd90()).doesNotContain(Double.NaN).containsExactly(singly.apd90());
    assertThat(inSeries.activations()).containsOnly(1);
  }

  /** One beat of about 70 ms on a drifting rest, so long after its upstroke. */
  private static double potential(double elapsed) {
    double rise = 1 / (1 + Math.exp(-elapsed / 0.2));
    double fall = 1 / (1 + Math.exp((elapsed - 60) / 5));
    return -85 + 0.01 * elapsed + 120 * rise * fall;
  }
}
