package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.daeti.scenario.run.Scenarios.run;

import java.util.List;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReentryTest {
  private static final String CROSS_FIELD =
      """
      mesh: {type: box, size: [2 cm, 2 cm], spacing: 250 um}
      tissue: {model: quick.mmt, diffusion: 0.0004 cm^2/ms}
      stimuli:
        s1: {where: {x: [0 mm, 1 mm]}, amplitude: 60 pA/pF}
        s2: {where: {x: [0 cm, 1.2 cm], y: [0 cm, 1 cm]}, start: 100 ms, amplitude: 60 pA/pF}
      duration: 400 ms
      record: {probes: {corner: [2 cm, 2 cm]}}
      """;

  @Test
  void anS2InTheVulnerableWindowStartsOneRotor() {
    RunResult result = run(CROSS_FIELD);
    List<RunResult.ProbeBeat> beats = result.probes();
    double lastCycle = beats.get(beats.size() - 1).latMs() - beats.get(beats.size() - 2).latMs();

    assertThat(result.summary().reentry()).isTrue();
    assertThat(result.summary().reentryOngoing()).isTrue();
    assertThat(result.summary().reentryLifetimeMs()).isCloseTo(299, within(5.0));
    assertThat(result.summary().reentryCycleLengthMs()).isCloseTo(lastCycle, withinPercentage(10));
    // The S2's wave leaves upwards and turns right, behind the S1's: clockwise.
    assertThat(result.singularities())
        .filteredOn(tip -> tip.timeMs() >= 200)
        .hasSize(41)
        .allSatisfy(tip -> assertThat(tip.charge()).isEqualTo(-1));
  }

  @Test
  void aScrollWaveShowsOnBothFacesOfASlab() {
    RunResult result = run(CROSS_FIELD, "mesh.size=[2 cm, 2 cm, 250 um]", "duration=150 ms");
    assertThat(result.singularities())
        .filteredOn(tip -> tip.timeMs() == 150)
        .extracting(tip -> tip.charge() + " at " + tip.zCm())
        .containsExactlyInAnyOrder("1 at 0.0", "-1 at 0.025");
  }

  @ParameterizedTest
  @ValueSource(strings = {"30 ms", "50 ms", "170 ms"})
  void anS2OutsideTheWindowStartsNone(String start) {
    RunResult result = run(CROSS_FIELD, "stimuli.s2.start=" + start, "solver.stop_when_quiet=true");
    assertThat(result.summary().reentry()).isFalse();
    assertThat(result.summary().reentryLifetimeMs()).isNull();
  }

  @Test
  void wavesStillOnTheirWayAfterTheLastPulseAreNoReentry() {
    RunResult result =
        run(
            CROSS_FIELD,
            "mesh.size=[12 cm]",
            "stimuli={s1: {where: {x: [0 mm, 1 mm]}, amplitude: 60 pA/pF, period: 100 ms, count: 4}}",
            "record.probes={end: [12 cm]}",
            "duration=1000 ms");
    assertThat(result.probes())
        .hasSize(4)
        .filteredOn(beat -> beat.latMs() > 300)
        .hasSizeGreaterThan(2);
    assertThat(result.summary().reentry()).isFalse();
  }

  @Test
  void aWaveThatCirclesAScarIsReentryWithoutASingularity() {
    RunResult result =
        run(
            CROSS_FIELD,
            "regions.hole={where: {x: [2 mm, 18 mm], y: [2 mm, 18 mm]}, scar: true}",
            "stimuli={s1: {where: {x: [8 mm, 9 mm], y: [0 mm, 2 mm]}, start: 1 ms, amplitude: 60 pA/pF},"
                + " dam: {where: {x: [4 mm, 7 mm], y: [0 mm, 2 mm]}, duration: 90 ms, amplitude: -45 pA/pF}}",
            "duration=900 ms");
    assertThat(result.summary().reentry()).isTrue();
    assertThat(result.singularities()).filteredOn(tip -> tip.timeMs() > 150).isEmpty();
  }
}
