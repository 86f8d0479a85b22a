package org.daeti.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ProbeRecorderTest {
  /** 120 mV high, steepest at {@code lat}, and 90% repolarised {@code 200 + 10 ln 9} ms later. */
  private static double pulse(double t, double lat) {
    return 120 / (1 + Math.exp((lat - t) / 0.15)) / (1 + Math.exp((t - lat - 200) / 10));
  }

  @Property(tries = 25, seed = "1")
  void latAndApdAreFinerThanTheStep(@ForAll @DoubleRange(min = 10, max = 11) double lat) {
    List<Beat> beats = record(t -> -85 + pulse(t, lat) + pulse(t, lat + 400), 500, null).beats();
    assertThat(beats).hasSize(2);
    assertThat(beats.get(0).lat()).isCloseTo(lat, within(0.003));
    assertThat(beats.get(0).apd90()).isCloseTo(200 + 10 * Math.log(9), within(0.02));
    assertThat(beats.get(0).peak()).isCloseTo(35, within(0.01));
    assertThat(beats.get(1).lat()).isCloseTo(lat + 400, within(0.003));
    assertThat(beats.get(1).apd90()).isNull();
  }

  @Test
  void aThresholdOnEitherSideOfTheSteepestPointGivesItsCrossing() {
    DoubleUnaryOperator v = t -> -85 + pulse(t, 10);
    assertThat(record(v, 50, 5.0).beats().get(0).lat())
        .isCloseTo(10 + 0.15 * Math.log(3), within(0.005));
    assertThat(record(v, 50, -55.0).beats().get(0).lat())
        .isCloseTo(10 - 0.15 * Math.log(3), within(0.005));
  }

  @Test
  void restIsWhereThePotentialSettledAndNotADipAheadOfTheWave() {
    DoubleUnaryOperator v =
        t ->
            -85
                + 35 * Math.exp(-t / 3)
                - 15 * Math.exp(-Math.pow((t - 48) / 0.5, 2))
                + pulse(t, 50);
    assertThat(record(v, 400, null).beats().get(0).apd90())
        .isCloseTo(200 + 10 * Math.log(9), within(0.05));
  }

  @Test
  void aSignalThatWasNeverCalmRestsWhereTheWaveReachedIt() {
    // Like a myocyte that its fibroblasts pull from -88 mV to -77, and that is still sinking.
    DoubleUnaryOperator v =
        t -> -77 - 17 * Math.exp(-t / 0.3) + 0.2 * Math.max(0, 30 - t) + pulse(t, 32);
    assertThat(record(v, 400, null).beats())
        .singleElement()
        .satisfies(beat -> assertThat(beat.apd90()).isCloseTo(200 + 10 * Math.log(9), within(0.3)));
  }

  @Test
  void theSlowFootOfAnEarlyWaveIsNoDrift() {
    DoubleUnaryOperator v =
        t -> -85 + pulse(t, 8) + (t < 8 ? 0.6 * Math.max(0, t - 2) : 3.6 * Math.exp(8 - t));
    assertThat(record(v, 400, null).beats().get(0).apd90())
        .isCloseTo(200 + 10 * Math.log(9), within(0.2));
  }

  @Test
  void aDeepNotchDoesNotCutABeatInTwo() {
    DoubleUnaryOperator v = t -> -85 + pulse(t, 10) - 85 * Math.exp(-Math.pow((t - 14) / 1.2, 2));
    assertThat(record(v, 400, null).beats())
        .singleElement()
        .satisfies(
            beat -> assertThat(beat.apd90()).isCloseTo(200 + 10 * Math.log(9), within(0.05)));
  }

  @Test
  void aSubthresholdBumpIsNoBeatAndTheTraceIsEvenlySampled() {
    ProbeRecorder probe = record(t -> -85 + 0.2 * pulse(t, 10), 50, null);
    assertThat(probe.beats()).isEmpty();
    assertThat(probe.trace()).hasSize(201);
    assertThat(probe.trace()[81]).isCloseTo(-85 + 0.2 * pulse(20.25, 10), within(1e-6));
  }

  private static ProbeRecorder record(DoubleUnaryOperator v, int duration, Double threshold) {
    ProbeRecorder probe = new ProbeRecorder(new int[] {0}, new double[] {1}, 0.25, threshold);
    probe.start(new double[] {v.applyAsDouble(0)});
    for (int step = 1; step <= 10 * duration; step++) {
      probe.observeStep(0.1 * step, new double[] {v.applyAsDouble(0.1 * step)});
    }
    probe.finish(duration, new double[1]);
    return probe;
  }
}
