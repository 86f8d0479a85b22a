package org.daeti.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.daeti.pipeline.Studies.STRAND;
import static org.daeti.pipeline.Studies.column;
import static org.daeti.pipeline.Studies.ids;
import static org.daeti.pipeline.Studies.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTest {
  private static final String SAMPLED =
      STRAND
          + """
          sample:
            count: 8
            paths:
              duration: {type: uniform, min: 10 ms, max: 0.02 s}
              stimuli.s1.amplitude: {type: normal, mean: 60 pA/pF, sd: 5 pA/pF}
              stimuli.s1.duration: {type: log_normal, median: 2 ms, sigma: 0.25}
              stimuli.s1.start: {type: normal, mean: 0 ms, sd: 1 ms, min: 0 ms}
          """;

  @ParameterizedTest
  @EnumSource
  void drawsHaveTheMomentsOfTheirDistributions(Sample.Method method) {
    int count = 1024;
    StudyPlan study = study(SAMPLED, "sample.count=" + count, "sample.method=" + method);
    double error = method == Sample.Method.RANDOM ? 4 / Math.sqrt(count) : 0.015;
    assertMoments(study, "duration_ms", 15, 10 / Math.sqrt(12), error);
    assertMoments(study, "stimuli_s1_amplitude_pa_per_pf", 60, 5, error);
    double logNormalMean = 2 * Math.exp(0.25 * 0.25 / 2);
    assertMoments(
        study,
        "stimuli_s1_duration_ms",
        logNormalMean,
        logNormalMean * Math.sqrt(Math.expm1(0.25 * 0.25)),
        error);
    assertMoments(
        study, "stimuli_s1_start_ms", Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI), error);
    assertThat(study.runs()).allMatch(run -> run.values().get(1).equals(run.scenario().duration()));
  }

  private static void assertMoments(
      StudyPlan study, String column, double mean, double sd, double errorInSds) {
    double[] draws = column(study, column).stream().mapToDouble(x -> (Double) x).toArray();
    double average = Arrays.stream(draws).average().orElseThrow();
    double variance =
        Arrays.stream(draws).map(x -> Math.pow(x - average, 2)).average().orElseThrow();
    assertThat(average).as(column).isCloseTo(mean, within(errorInSds * sd));
    assertThat(Math.sqrt(variance)).as(column).isCloseTo(sd, within(errorInSds * sd));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample.method=random", "sample.method=sobol"})
  void aHigherCountKeepsTheEarlierRunsAndAnotherSeedNone(String method) {
    List<String> first = ids(study(SAMPLED, method));
    assertThat(ids(study(SAMPLED, method, "sample.count=13")).subList(0, 8)).isEqualTo(first);
    assertThat(ids(study(SAMPLED, method, "sample.seed=2"))).doesNotContainAnyElementsOf(first);
  }

  @ParameterizedTest
  @EnumSource(names = {"LATIN_HYPERCUBE", "SOBOL"})
  void everyIntervalGetsOneDraw(Sample.Method method) {
    List<String> names = IntStream.range(0, Sample.MOST_PATHS).mapToObj(i -> "p" + i).toList();
    for (double[] fractions : new Sample(64, method, 7, Map.of()).fractions(names)) {
      assertThat(Arrays.stream(fractions).mapToInt(x -> (int) (64 * x)).sorted().toArray())
          .isEqualTo(IntStream.range(0, 64).toArray());
    }
  }

  @Test
  void sobolAlsoFillsEverySquare() {
    List<double[]> xy =
        new Sample(64, Sample.Method.SOBOL, 7, Map.of()).fractions(List.of("x", "y"));
    assertThat(
            IntStream.range(0, 64)
                .map(i -> 8 * (int) (8 * xy.get(0)[i]) + (int) (8 * xy.get(1)[i])))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource
  void pathsAreDrawnIndependently(Sample.Method method) {
    List<double[]> xy = new Sample(4096, method, 1, Map.of()).fractions(List.of("x", "y"));
    double covariance =
        IntStream.range(0, 4096)
            .mapToDouble(i -> (xy.get(0)[i] - 0.5) * (xy.get(1)[i] - 0.5))
            .average()
            .orElseThrow();
    assertThat(12 * covariance).isCloseTo(0, within(4 / 64.0));
  }

  /** Finished runs are found again only as long as a seed gives these very draws. */
  @Test
  void theDrawsOfASeedNeverChange() {
    assertThat(study(SAMPLED).runs().get(0).values())
        .containsExactly(1L, 18.7041016796, 48.3442222641, 2.29507544398, 1.57630231416);
  }

  @Test
  void wholeNumbersReachBothEnds() {
    StudyPlan study =
        study(
            STRAND
                + "  fibrosis: {fraction: 0}\nsample: {count: 6, method: latin-hypercube, paths: {fibrosis.seed: {type: uniform, min: 1, max: 6}}}");
    assertThat(column(study, "fibrosis_seed")).containsExactlyInAnyOrder(1L, 2L, 3L, 4L, 5L, 6L);
  }

  @Test
  void everyPointOfASweepMeetsTheSameDrawsAndIsAGroup() {
    StudyPlan study = study(SAMPLED + "sweep: {solver.method: [daeti, ost]}");
    List<Object> durations = column(study, "duration_ms");
    assertThat(durations.subList(8, 16)).isEqualTo(durations.subList(0, 8));
    assertThat(study.hasReplicates()).isTrue();
    assertThat(study.groupColumns()).containsExactly("solver_method");
  }

  @Test
  void anOverrideHoldsOnePathStillAndLeavesTheOthers() {
    StudyPlan held = study(SAMPLED, "sample.method=sobol", "duration=12 ms");
    assertThat(column(held, "duration_ms")).containsOnly(12.0);
    assertThat(column(held, "stimuli_s1_start_ms"))
        .isEqualTo(column(study(SAMPLED, "sample.method=sobol"), "stimuli_s1_start_ms"));
  }
}
