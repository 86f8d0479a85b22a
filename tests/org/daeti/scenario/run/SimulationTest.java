package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.daeti.scenario.run.Scenarios.CABLE;
import static org.daeti.scenario.run.Scenarios.SHEET;
import static org.daeti.scenario.run.Scenarios.bits;
import static org.daeti.scenario.run.Scenarios.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.daeti.input.InputFiles;
import org.daeti.jit.Jit;
import org.daeti.mesh.io.MeshFile;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.Comparand;
import org.daeti.scenario.record.Comparison;
import org.daeti.scenario.record.RunResult;
import org.daeti.scenario.record.RunSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  @ParameterizedTest
  @ValueSource(strings = {"daeti", "ost", "multirate"})
  void threadsAndKernelsGiveTheSameBits(String method) {
    List<String> results = new ArrayList<>();
    for (String kernel : List.of("scalar", "vector")) {
      Scenario scenario =
          Scenarios.of(
              SHEET,
              "fibrosis={fraction: 0.1}",
              "duration=8 ms",
              "solver={method: " + method + ", kernel: " + kernel + "}");
      for (int threads = 1; threads <= 2; threads++) {
        RunResult result = Simulation.run(scenario, Scenarios.context(threads, Artifacts.NONE));
        assertThat(result.summary().activatedFraction()).isGreaterThan(0.2);
        assertThat(result.summary().kernel()).isEqualTo(Jit.vectorsAreFast() ? kernel : "scalar");
        results.add(bits(result));
      }
    }
    assertThat(results).containsOnly(results.get(0));
  }

  @Test
  void thresholdSeparatesCaptureFromFailureAndAllMethodsShareIt() {
    String edge = "stimuli.s1={where: {x: [0 mm, 0 mm]}, start: 1 ms, times_threshold: %s}";
    RunResult above = run(CABLE, edge.formatted(1.05), "solver.method=ost", "duration=30 ms");
    RunResult below = run(CABLE, edge.formatted(0.95), "solver.method=ost", "duration=30 ms");
    RunResult other = run(CABLE, edge.formatted(2));

    assertThat(above.summary().activatedFraction()).isEqualTo(1);
    assertThat(above.warnings()).isEmpty();
    assertThat(below.summary().blocked()).isTrue();
    assertThat(below.summary().cvCmPerMs()).isNull();
    assertThat(below.summary().latMeanMs()).isNull();
    assertThat(below.warnings())
        .singleElement()
        .asString()
        .startsWith("stimuli.s1: captured nothing");
    assertThat(other.stimuli().get(0).amplitudePaPerPf())
        .isEqualTo(2 * above.summary().thresholdPaPerPf());
  }

  @Test
  void aCutOutOfALongEdgeHasTheThresholdOfAStrand() {
    String edge = "stimuli.s1={where: {x: [0 mm, 0 mm]}, times_threshold: 2}";
    double strand = run(CABLE, edge, "duration=1 ms").summary().thresholdPaPerPf();
    double sheet =
        run(SHEET, edge, "mesh.size=[6 mm, 20 mm]", "duration=1 ms").summary().thresholdPaPerPf();
    assertThat(sheet).isCloseTo(strand, withinPercentage(2));
  }

  @Test
  void overlappingStimuliAddUp() {
    String half = "{where: {x: [0 mm, 0.6 mm]}, start: 1 ms, amplitude: 50 pA/pF}";
    assertThat(run(CABLE, "stimuli={a: " + half + ", b: " + half + "}").probes())
        .isEqualTo(run(CABLE).probes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"daeti", "ost", "multirate"})
  void aTunedStrandIsWithinOnePercent(String method) {
    RunResult tuned =
        run(
            CABLE,
            "tissue={model: tentusscher2006, velocity: {along: 60 cm/s}}",
            "solver.method=" + method,
            "mesh.size=[2 cm]",
            "duration=30 ms",
            "record.velocity={from: [0.5 cm], to: [1.5 cm]}");
    assertThat(tuned.summary().cvCmPerMs()).isCloseTo(0.06, withinPercentage(1));
    assertThat(tuned.summary().diffusionAlongCm2PerMs()).isBetween(0.0005, 0.002);
  }

  @Test
  void aTunedSheetMeetsTheSpeedAcrossItsFibers() {
    RunResult tuned =
        run(
            SHEET,
            "tissue={model: tentusscher2006, velocity: {along: 60 cm/s, across: 30 cm/s}, fibers: [0, 1]}",
            "mesh.size=[12 mm, 0.6 mm]",
            "duration=36 ms",
            "record.velocity={from: [3 mm, 0 mm], to: [9 mm, 0 mm]}");
    assertThat(tuned.summary().cvCmPerMs()).isCloseTo(0.03, withinPercentage(1));
  }

  @Test
  void niederersConductivitiesGiveHisDiffusion() {
    RunResult result =
        run(
            CABLE,
            "duration=1 ms",
            "tissue={model: tentusscher2006, conductivity: {along: 0.17 S/m, across: 0.019 S/m,"
                + " extracellular: {along: 0.62 S/m, across: 0.24 S/m}, surface_to_volume: 140 1/mm}}");
    var used = result.diffusion().get(0);
    assertThat(used.alongCm2PerMs()).isCloseTo(0.00095298, withinPercentage(0.01));
    assertThat(used.acrossCm2PerMs() / used.alongCm2PerMs())
        .isCloseTo(0.13196, withinPercentage(0.01));
  }

  @Test
  void divergenceIsAFailedRunWithTimeAndPosition() {
    RunSummary summary = run(CABLE, "stimuli.s1.amplitude=1e6 pA/pF").summary();
    assertThat(summary.status()).isEqualTo("failed");
    assertThat(summary.error()).contains("diverged at 1.", " cm");
    assertThat(summary.cvCmPerMs()).isNull();
  }

  @Test
  void aTissueThatCannotConductHasNoThreshold() {
    RunSummary summary =
        run(
                CABLE,
                "mesh.spacing=1.5 mm",
                "tissue.diffusion=1e-6 cm^2/ms",
                "stimuli.s1={where: {nodes: [0]}, times_threshold: 2}")
            .summary();
    assertThat(summary.error())
        .startsWith("stimuli.s1.times_threshold: no amplitude launches a wave");
  }

  @Test
  void stopsWhenQuietWithTheSameMeasurements() {
    String[] quick = {
      "tissue={model: quick.mmt, diffusion: 0.001 cm^2/ms}",
      "duration=400 ms",
      "solver.stop_when_quiet=false"
    };
    RunResult whole = run(CABLE, quick);
    quick[2] = "solver.stop_when_quiet=true";
    RunResult stopped = run(CABLE, quick);
    assertThat(whole.summary().simulatedMs()).isEqualTo(400);
    assertThat(stopped.summary().simulatedMs()).isBetween(50.0, 200.0);
    assertThat(stopped.probes()).isEqualTo(whole.probes());
    assertThat(stopped.summary().apd90MeanMs())
        .isNotNull()
        .isEqualTo(whole.summary().apd90MeanMs());
  }

  @Test
  void snapshotsAreASeriesThatOurReaderOpens(@TempDir Path folder) throws IOException {
    Simulation.run(
        Scenarios.of(SHEET, "record.snapshots={every: 10 ms}"),
        Scenarios.context(1, Artifacts.in(folder)));
    assertThat(Files.readString(folder.resolve("snapshots.pvd")))
        .contains("snapshots/v_0000.vtu", "snapshots/v_0002.vtu", "timestep=\"20")
        .doesNotContain("v_0003");
    for (String file : List.of("snapshots/v_0001.vtu", "maps.vtu")) {
      assertThat(
              MeshFile.read(InputFiles.local(), folder.resolve(file).toString(), 1)
                  .mesh()
                  .nodeCount())
          .isEqualTo(31 * 16);
    }
  }

  @Test
  void progressRisesToOne() {
    List<Double> told = new ArrayList<>();
    Simulation.run(
        Scenarios.of(CABLE),
        new RunContext(1, Scenarios.FILES, Scenarios.CACHE, told::add, Artifacts.NONE));
    assertThat(told).isSorted().hasSizeGreaterThan(50).endsWith(1.0);
  }

  @Test
  void aFinerMeshIsComparedAtTheCoarserOnesNodes() {
    Comparand coarse = run(CABLE, "solver.method=ost").comparand();
    Comparand fine = run(CABLE, "solver.method=ost", "mesh.spacing=75 um").comparand();
    Comparison errors = Comparison.of(coarse, fine);
    assertThat(errors.cvError()).isBetween(-0.15, -0.02);
    assertThat(errors.eLat()).isBetween(0.005, 0.1);
    assertThat(errors.eApd()).isNull();
    assertThat(Comparison.of(fine, fine)).isEqualTo(new Comparison(0.0, null, 0.0, 0.0, 1.0));
  }

  @Test
  void aTraceEndsWithTheDurationThoughTheLastStepPassesIt() {
    RunResult result = run(CABLE, "solver={method: multirate, dt: 0.4 ms}", "duration=1 ms");
    assertThat(result.traces().get(0).timeMs()).hasSize(11).endsWith(1.0);
  }
}
