package org.daeti.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.daeti.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The subgrid correction as a user meets it, against meshes so fine that they need none. */
class SubgridStudiesTest {
  /** Without the correction, no wave gets along this strand. */
  private static final Study STRAND =
      Study.parse(
          """
          scenario:
            mesh: {type: box, size: [8 mm], spacing: 1 mm}
            tissue: {model: tentusscher2006, diffusion: 0.02 mm^2/ms}
            stimuli: {s1: {where: {x: [0 mm, 1.5 mm]}, duration: 1 ms, amplitude: 80 pA/pF}}
            solver: {method: multirate, subgrid: true}
            duration: 400 ms
            record:
              probes: {far: [6 mm], near: [3 mm]}
              velocity: {from: [3 mm], to: [7 mm]}
          """);

  private static final Study TETRAHEDRA =
      Study.read(Path.of("tests/cases/velocity-across-tets/study.yaml"));

  @Test
  void niederersFarCornerIsWithinTwoPercentAtAnySpacing() {
    Results slab =
        Study.read(Path.of("pipelines/niederer.yaml"))
            .set("mesh.spacing", "[0.5 mm, 0.45 mm, 0.4 mm, 0.33 mm, 0.25 mm, 0.2 mm]")
            .run();

    assertThat(slab.table("probes").stream().filter(row -> row.text("probe").equals("p8")))
        .hasSize(6)
        .allSatisfy(p8 -> assertThat(p8.number("lat_ms")).isCloseTo(42.3, withinPercentage(2)));
  }

  /** O'Hara's own APD90 is 2.95 ms long at 0.1 mm, a shortfall that docs/subgrid.md states. */
  @ParameterizedTest
  @CsvSource({
    "tentusscher2006, 1, 2",
    "tentusscher2006, 0.5, 2",
    "ohara2011-tt, 1, 2",
    "ohara2011, 1, 3"
  })
  void aCoarseStrandHasTheSpeedAndTheApdOfAFineOne(String model, String sodium, double apdMs) {
    assertLikeAFineMesh(STRAND.set("tissue.model", model).set("tissue.scale.GNa", sodium), apdMs);
  }

  /** Courtemanche's APD90 is 3.2 ms long, a shortfall that docs/subgrid.md states. */
  @ParameterizedTest
  @CsvSource({
    "courtemanche_ramirez_nattel_1998.cellml, 3.3",
    "nygren_atrial_model_1998.cellml, 2",
    "beeler_reuter_model_1977.cellml, 2",
    "bondarenko_szigeti_bett_kim_rasmusson_2004_apical.cellml, 2",
    "ToRORd_dynCl_endo.cellml, 2"
  })
  void soHasOneOfAPublishedModel(String file, double apdMs) {
    assertLikeAFineMesh(
        STRAND.set("tissue.model", "'" + PublicData.path("cell-models/" + file) + "'"), apdMs);
  }

  /**
   * The cells fire once as they leave their published state, so the first LAT is not the wave's.
   */
  @Test
  void cellsWhoseRestHasMovedAreCorrectedToo() {
    Study hyperkalaemic =
        STRAND
            .set("tissue.set.Ko", "9")
            .set("stimuli.s1.start", "600 ms")
            .set("duration", "680 ms");

    assertThat(lastCrossing(hyperkalaemic.run().table("probes")))
        .isPositive()
        .isCloseTo(lastCrossing(fine(hyperkalaemic).run().table("probes")), withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1 ms", "1 ms"})
  void theSpeedHardlyDependsOnTheLongStep(String dt) {
    Study strand = STRAND.set("mesh.spacing", "0.25 mm").set("duration", "40 ms");

    assertThat(speed(strand.set("solver.dt", dt))).isCloseTo(speed(strand), withinPercentage(1));
  }

  @Test
  void ostGivesWhatMultirateGives() {
    assertThat(speed(STRAND.set("solver.method", "ost").set("duration", "40 ms")))
        .isCloseTo(speed(STRAND), withinPercentage(0.5));
  }

  /** On the fine mesh the earliest S2 that conducts is at 311 ms. */
  @ParameterizedTest
  @CsvSource({"310, 1", "315, 2", "330, 2", "360, 2"})
  void aPrematureBeatBlocksOrSlowsAsOnAFineMesh(int coupling, int beats) {
    Study premature =
        STRAND
            .set(
                "stimuli.s2",
                "{where: {x: [0 mm, 1.5 mm]}, start: " + coupling + " ms, amplitude: 80 pA/pF}")
            .set("mesh.spacing", "0.5 mm");
    List<Row> fine = fine(premature).run().table("probes");
    List<Row> coarse = premature.run().table("probes");

    assertThat(coarse).hasSize(2 * beats).hasSameSizeAs(fine);
    assertThat(lastCrossing(coarse)).isCloseTo(lastCrossing(fine), withinPercentage(6));
  }

  /** Without the correction, a mesh of 50 um gives a cycle of 51.7 ms. */
  @Test
  void aSpiralTurnsAsOnAFineMesh() {
    Row run =
        only(
            STRAND
                .set("mesh", "{type: box, size: [18 mm, 18 mm], spacing: 0.5 mm}")
                .set(
                    "tissue",
                    "{model: '"
                        + PublicData.path("cell-models/lr-1991.mmt")
                        + "', diffusion: 0.03 mm^2/ms, scale: {ica.gCa: 0}}")
                .set(
                    "stimuli.s2",
                    "{where: {x: [0 mm, 9 mm], y: [0 mm, 9 mm]}, start: 62 ms, amplitude: 80 pA/pF}")
                .set("duration", "360 ms"));

    assertThat(run.number("reentry_cycle_length_ms")).isCloseTo(51.7, withinPercentage(6));
  }

  @Test
  void scarAndInexcitableTissueStopTheWave() {
    Study band = STRAND.set("duration", "60 ms");

    assertThat(only(band).get("blocked")).isEqualTo(false);
    for (String kind : List.of("scar: true", "model: maccannell2007")) {
      assertThat(
              only(band.set("regions.band", "{where: {x: [4 mm, 5 mm]}, " + kind + "}"))
                  .get("blocked"))
          .as(kind)
          .isEqualTo(true);
    }
  }

  @Test
  void eachRegionConductsByItsOwnCellsAndDiffusion() {
    Study mixed =
        STRAND
            .set(
                "regions.slow",
                "{where: {x: [5 mm, 8 mm]}, scale: {GNa: 0.5}, diffusion: 0.01 mm^2/ms}")
            .set("mesh.spacing", "0.5 mm")
            .set("duration", "60 ms");

    assertThat(speed(mixed)).isCloseTo(speed(fine(mixed)), withinPercentage(4));
  }

  /** Fibroblasts are obstacles to the forecast, which once made such tissue slower still. */
  @Test
  void fibroticTissueIsNotHeldBack() {
    Study sheet =
        STRAND
            .set("mesh", "{type: box, size: [8 mm, 2 mm], spacing: 0.2 mm}")
            .set("tissue", "{model: ohara2011-tt, diffusion: 0.1 mm^2/ms, anisotropy: 0.25}")
            .set("fibrosis.fraction", "0.2")
            .set("stimuli.s1.start", "40 ms")
            .set("duration", "70 ms");

    assertThat(only(sheet).number("lat_max_ms"))
        .isLessThan(only(sheet.set("solver.subgrid", "false")).number("lat_max_ms"));
  }

  @Test
  void theThresholdOfAnElectrodeHardlyDependsOnTheMesh() {
    Study threshold =
        STRAND
            .set("stimuli.s1", "{where: {x: [0 mm, 1.3 mm]}, times_threshold: 2}")
            .set("duration", "40 ms");

    assertThat(only(threshold.set("mesh.spacing", "0.5 mm")).number("threshold_pa_per_pf"))
        .isCloseTo(only(fine(threshold)).number("threshold_pa_per_pf"), withinPercentage(3));
  }

  @Test
  void askedVelocitiesAreMetOnTetrahedra() {
    List<Row> runs = TETRAHEDRA.set("solver.subgrid", "true").run().table("runs");

    assertThat(runs.get(0).number("cv_cm_per_ms")).isCloseTo(0.06, withinPercentage(1.5));
    assertThat(runs.get(1).number("cv_cm_per_ms")).isCloseTo(0.02, withinPercentage(1.5));
    assertThat(runs).allMatch(run -> run.get("warnings") == null);
  }

  @Test
  void withoutTheCorrectionTheyAreWarnedOf() {
    assertThat(TETRAHEDRA.check())
        .singleElement()
        .asString()
        .contains("tissue.velocity", "subgrid: true");
  }

  @Test
  void theEcgDoesNotGrowWithTheSpacing() {
    Results strands =
        Study.read(Path.of("tests/cases/ecg-amplitude-mesh/study.yaml"))
            .set("solver.subgrid", "true")
            .run();
    List<Double> peaks =
        strands.table("runs").stream()
            .map(
                run ->
                    strands.table("ecg").stream()
                        .filter(row -> row.text("run_id").equals(run.text("run_id")))
                        .mapToDouble(row -> Math.abs(row.number("v_mv")))
                        .max()
                        .orElseThrow())
            .toList();

    assertThat(peaks)
        .hasSize(4)
        .allSatisfy(peak -> assertThat(peak).isCloseTo(peaks.get(0), withinPercentage(1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solver.subgrid   | false               | subgrid: true
          mesh.spacing     | 2 mm                | too coarse even for solver.subgrid
          tissue.model     | maccannell2007      | no action potential
          stimuli.s1.where | {x: [0 mm, 0 mm]}   | has no volume
          fibrosis         | {fraction: 0.1}     | each fibroblast is as large as an element
          """)
  void whatCannotBeTrustedIsSaidBeforeTheRun(String path, String value, String warning) {
    assertThat(STRAND.check()).isEmpty();
    assertThat(STRAND.set(path, value).check()).singleElement().asString().contains(warning);
  }

  @Test
  void aPacemakerRunsUncorrectedAndSaysSo(@TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("pacemaker.mmt"),
            """
            [[model]]
            name: pacemaker
            c.V = -70
            c.h = 1
            [c]
            t = 0 in [ms] bind time
            u = (V + 80) / 100
            dot(V) = 100 * (h * (u + 0.05)^2 * (1 - u) / 0.3 - u / 6)
                in [mV]
                label membrane_potential
            dot(h) = if(u < 0.13, (1 - h) / 20, -h / 20)
            """);
    Study study = STRAND.set("tissue.model", "'" + model + "'").set("duration", "20 ms");

    assertThat(study.check()).singleElement().asString().contains("cannot be calibrated");
    assertThat(only(study).text("warnings")).contains("uncorrected");
  }

  @Test
  void cellsThatADrugSilencesAreNamed() {
    Study silenced = STRAND.set("tissue.scale", "{GNa: 0, GCaL: 0}").set("duration", "20 ms");

    assertThat(only(silenced).text("warnings")).contains("carry no wave even on a fine mesh");
  }

  @ParameterizedTest
  @ValueSource(strings = {"daeti", "ostar"})
  void methodsWithLongStepsAtTheFrontAreRefused(String method) {
    assertThatThrownBy(() -> STRAND.set("solver.method", method).check())
        .hasMessageContaining("solver.subgrid")
        .hasMessageContaining("set solver.method to multirate");
  }

  private static void assertLikeAFineMesh(Study study, double apdMs) {
    Results fine = fine(study).run();
    Results coarse = study.set("mesh.spacing", "[1 mm, 0.5 mm, 0.25 mm, 0.1 mm]").run();
    double speed = fine.table("runs").get(0).number("cv_cm_per_ms");
    double apd = fine.table("probes").get(0).number("apd90_ms");

    assertThat(coarse.table("runs"))
        .hasSize(4)
        .allSatisfy(
            run -> assertThat(run.number("cv_cm_per_ms")).isCloseTo(speed, withinPercentage(3.5)));
    assertThat(coarse.table("probes").stream().filter(row -> row.text("probe").equals("far")))
        .hasSize(4)
        .allSatisfy(beat -> assertThat(beat.number("apd90_ms")).isCloseTo(apd, within(apdMs)));
  }

  /** From the near probe to the far one, in ms. */
  private static double lastCrossing(List<Row> probes) {
    return probes.get(probes.size() / 2 - 1).number("lat_ms")
        - probes.get(probes.size() - 1).number("lat_ms");
  }

  private static Study fine(Study study) {
    return study.set("mesh.spacing", "20 um").set("solver.subgrid", "false");
  }

  private static double speed(Study study) {
    return only(study).number("cv_cm_per_ms");
  }

  private static Row only(Study study) {
    return study.run().table("runs").get(0);
  }
}
