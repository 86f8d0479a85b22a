package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.Comparand;
import org.daeti.scenario.record.Comparison;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against values from Myokit with CVODES, and from a separate solver in C. */
class ReferenceValuesTest {
  @Test
  void cableUnderThreeMethods() {
    List<RunResult> runs =
        Scenarios.published("cable", "duration=300 ms").stream().map(Scenarios::run).toList();
    RunResult daeti = runs.get(0);
    RunResult ost = runs.get(2);

    assertThat(ost.summary().cvCmPerMs()).isCloseTo(0.0849, withinPercentage(1.5));
    assertThat(runs.get(1).summary().cvCmPerMs()).isCloseTo(0.0849, withinPercentage(1.5));
    assertThat(daeti.summary().cvCmPerMs())
        .isCloseTo(ost.summary().cvCmPerMs(), withinPercentage(7.5));
    for (RunResult run : runs) {
      assertThat(run.probes())
          .singleElement()
          .satisfies(beat -> assertThat(beat.apd90Ms()).isCloseTo(230.2, withinPercentage(1)));
      assertThat(run.summary().activatedFraction()).isEqualTo(1);
      assertThat(run.summary().reentry()).isFalse();
      assertThat(run.warnings()).isEmpty();
    }
    Comparison errors =
        Comparison.of(Comparand.fromBytes(daeti.comparand().toBytes()), ost.comparand());
    assertThat(errors.cvError()).isBetween(-0.075, -0.01);
    assertThat(errors.eLat()).isBetween(0.005, 0.05);
    assertThat(errors.apMaxDiffMv()).isBetween(0.1, 20.0);
  }

  @ParameterizedTest
  @CsvSource({"100 um, 0.001 ms, 0.0845", "200 um, 0.01 ms, 0.0807"})
  void cableAtOtherSteps(String spacing, String dt, double velocity) {
    Scenario scenario =
        Scenarios.published(
                "cable",
                "solver.method=ost",
                "mesh.spacing=" + spacing,
                "solver.dt=" + dt,
                "stimuli.s1.start=0 ms",
                "duration=22 ms")
            .get(0);
    assertThat(Scenarios.run(scenario).summary().cvCmPerMs())
        .isCloseTo(velocity, withinPercentage(1.5));
  }

  @Test
  void niedererSlabAtHalfAMillimetre() {
    RunResult run =
        Scenarios.run(
            Scenarios.published("niederer", "mesh.spacing=0.5 mm", "duration=146 ms").get(0));
    assertThat(run.probes()).extracting(RunResult.ProbeBeat::probe).containsExactly("p3", "p8");
    assertThat(run.probes().get(0).latMs()).isCloseTo(59.86, withinPercentage(2));
    assertThat(run.probes().get(1).latMs()).isCloseTo(141.25, withinPercentage(2));
    assertThat(run.warnings()).singleElement().asString().contains("too coarse");
  }

  /** The reference is at the step of {@code ost}, which {@code multirate} takes at the front. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.2 mm, ost, 65 ms, 35.99, 62.73", "0.1 mm, multirate, 51 ms, 32.33, 48.76"})
  void niedererSlabOnFinerMeshes(
      String spacing, String method, String duration, double p3, double p8) {
    Scenario slab =
        Scenarios.published(
                "niederer",
                "mesh.spacing=" + spacing,
                "solver={method: " + method + "}",
                "duration=" + duration)
            .get(0);
    RunResult run = Simulation.run(slab, Scenarios.context(2, Artifacts.NONE));
    assertThat(run.probes().get(0).latMs()).isCloseTo(p3, withinPercentage(2));
    assertThat(run.probes().get(1).latMs()).isCloseTo(p8, withinPercentage(2));
  }

  @Test
  void tenPercentFibrosis() {
    RunResult run =
        Scenarios.run(
            Scenarios.published(
                    "monte-carlo", "fibrosis.fraction=0.1", "fibrosis.seed=1", "duration=280 ms")
                .get(0));
    assertThat(run.summary().cvCmPerMs()).isCloseTo(0.060, withinPercentage(10));
    assertThat(run.summary().apd90MeanMs()).isCloseTo(150, withinPercentage(10));
    assertThat(run.summary().reentry()).isFalse();
    assertThat(run.singularities()).isEmpty();
  }

  @Test
  void sheetHasTheGershgorinStepAndAThinEdgeNeedsTenTimesACellsThreshold() {
    RunResult sheet =
        Scenarios.run(
            Scenarios.published(
                    "sheet",
                    "mesh.size=[0.5 cm, 0.03 cm]",
                    "record={}",
                    "stimuli.s1.start=0 ms",
                    "duration=15 ms")
                .get(0));
    RunResult cell =
        Scenarios.run(
            """
            tissue: {model: ohara2011-tt, cell_type: epi}
            prepacing: {cycle_length: 1000 ms}
            stimuli: {s1: {times_threshold: 2}}
            duration: 5 ms
            """);
    assertThat(sheet.summary().dtStableMs())
        .isCloseTo(0.9 * 0.01 * 0.01 / (4 * 0.0017), within(1e-12));
    assertThat(sheet.summary().thresholdPaPerPf() / cell.summary().thresholdPaPerPf())
        .isBetween(7.0, 14.0);
    assertThat(sheet.summary().activatedFraction()).isEqualTo(1);
  }
}
