package org.daeti.study.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real plans, with made-up results. */
class ConvergenceTest {
  private static final String CV = "cv_cm_per_ms";
  private static final String CABLE =
      """
      name: cable
      scenario:
        mesh: {type: box, size: [10 mm], spacing: 0.2 mm}
        tissue: {model: tentusscher2006, diffusion: 0.001 cm^2/ms}
        stimuli: {s1: {where: {x: [0 mm, 1 mm]}, duration: 2 ms, amplitude: 50 pA/pF}}
        solver: {method: ost, dt: 0.005 ms}
        duration: 400 ms
      """;
  private static final String SPACINGS = "sweep: {mesh.spacing: [0.4 mm, 0.2 mm, 0.1 mm]}";

  @Test
  void aSeriesIsTheRunsThatDifferInNothingElse() {
    assertThat(Convergence.appliesTo(plan(CABLE))).isFalse();
    assertThat(Convergence.appliesTo(plan(CABLE + "sweep: {tissue.scale.GNa: [1, 0.5]}")))
        .isFalse();
    StudyPlan together =
        plan(
            CABLE
                + """
                variants:
                  a: {mesh.spacing: 0.4 mm, solver.dt: 0.02 ms}
                  b: {mesh.spacing: 0.2 mm, solver.dt: 0.01 ms}
                """);
    assertThat(Convergence.appliesTo(together)).isFalse();
    assertThat(table(together, (i, row) -> {})).isEmpty();

    StudyPlan crossed =
        plan(
            CABLE
                + """
                sweep:
                  mesh.spacing: [0.4 mm, 0.2 mm, 0.1 mm]
                  solver.dt: [0.02 ms, 0.01 ms]
                  tissue.scale.GNa: [1, 0.5]
                """);
    assertThat(RunSeries.among(crossed.runs()))
        .map(series -> series.varied().key() + " " + series.runs().size())
        .containsExactly(
            "mesh.spacing 3",
            "mesh.spacing 3",
            "mesh.spacing 3",
            "mesh.spacing 3",
            "solver.dt 2",
            "solver.dt 2",
            "solver.dt 2",
            "solver.dt 2",
            "solver.dt 2",
            "solver.dt 2");
  }

  /** Its variants differ in duration too. Refined until it stays put, p8 activates at 42.3 ms. */
  @Test
  void niederersFarCornerIsFoundWithinTheUncertainty() {
    StudyPlan plan =
        Pipeline.read("tests/version-1/pipelines/niederer.yaml", InputFiles.local())
            .study(1L << 33);
    double[] lat = {141.25, 62.73, 48.76};
    List<TableRow> probes = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      String id = plan.runs().get(i).id();
      probes.add(row(Map.of("run_id", id, "probe", "p8", "beat", 1L, "lat_ms", lat[i])));
      probes.add(row(Map.of("run_id", id, "probe", "p8", "beat", 2L, "lat_ms", 500.0)));
    }

    List<TableRow> rows = of("lat_ms", Convergence.of(plan, runs(plan, (i, row) -> {}), probes));

    assertThat(rows).map(row -> row.get("value")).containsExactly(141.25, 62.73, 48.76);
    TableRow fine = rows.get(2);
    assertThat(fine.get("probe")).isEqualTo("p8");
    assertThat(fine.number("order")).isCloseTo(1.745, within(0.005));
    assertThat(fine.number("extrapolated")).isCloseTo(42.81, within(0.01));
    assertThat(fine.number("estimated_error")).isCloseTo(5.95, within(0.01));
    assertThat(fine.number("uncertainty")).isBetween(42.81 - 42.3, 4.0);
  }

  @Test
  void aStretchedBoxCountsWithItsRealSpacing() {
    double[] real = {1.0 / 14, 1.0 / 33, 1.0 / 66};
    List<TableRow> rows =
        table(
            plan(CABLE + "sweep: {mesh.spacing: [0.7 mm, 0.3 mm, 0.15 mm]}"),
            (i, row) -> row.put(CV, 0.06 - 4 * real[i] * real[i]));

    for (int i = 0; i < 3; i++) {
      TableRow row = of(CV, rows).get(i);
      assertThat(row.number("spacing_cm")).isCloseTo(real[i], within(1e-12));
      assertThat(row.number("order")).isCloseTo(2, within(1e-8));
      assertThat(row.number("estimated_error")).isCloseTo(-4 * real[i] * real[i], within(1e-10));
    }
  }

  @Test
  void aBoxWhoseSidesAreRefinedUnequallyHasNoLimit() {
    String strip = CABLE.replace("[10 mm]", "[10 mm, 0.8 mm]") + SPACINGS;
    assertThat(reason(strip, CV, (i, row) -> {})).isNull();

    // Of second order in the mean spacing, but of order 2.7 in the spacing along x.
    double[] areas = {0.4 * 0.79, 0.2 * 0.79 / 3, 0.1 * 0.79 / 7};
    assertThat(
            reason(
                strip.replace("0.8", "0.79"), CV, (i, row) -> row.put(CV, 0.06 - 0.05 * areas[i])))
        .contains("unequally");
  }

  @Test
  void aMeshFromAFileCountsWithItsRefinements(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("line.pts"), "3\n0 0 0\n0.8 0 0\n1.6 0 0\n");
    Files.writeString(folder.resolve("line.elem"), "2\nLn 0 1 0\nLn 1 2 0\n");
    String mesh = "{type: file, path: '%s', unit: mm}".formatted(folder.resolve("line.pts"));
    String study =
        CABLE.replaceFirst("\\{type: box.*", mesh) + "sweep: {mesh.refine.times: [1, 2, 3]}";

    List<TableRow> rows = of(CV, table(plan(study), (i, row) -> {}));

    assertThat(rows.get(0).get("varied")).isEqualTo("mesh.refine");
    assertThat(rows.get(0).number("spacing_cm")).isCloseTo(0.04, within(1e-9));
    assertThat(rows.get(2).number("spacing_cm")).isCloseTo(0.01, within(1e-9));
    assertThat(rows.get(2).number("extrapolated")).isCloseTo(0.06, within(1e-9));
  }

  @Test
  void aStepCountsAsItWasCut() {
    double[] cut = {0.015, 0.01, 0.005};
    List<TableRow> rows =
        table(
            plan(
                CABLE.replace("ost,", "ostar,")
                    + "sweep: {solver.dt: [0.02 ms, 0.01 ms, 0.005 ms]}"),
            (i, row) -> {
              row.put("dt_ms", cut[i]);
              row.put("cell_steps", 51 * Math.round(400 / cut[i]));
              row.put(CV, 0.06 + 0.1 * cut[i]);
            });
    assertThat(of(CV, rows).get(0).number("order")).isCloseTo(1, within(1e-8));

    String fast =
        CABLE.replace("ost, dt: 0.005 ms", "multirate")
            + "sweep: {solver.fast_step: [0.04 ms, 0.02 ms, 0.01 ms]}";
    assertThat(of(CV, table(plan(fast), (i, row) -> {})).get(0).number("step_ms"))
        .isCloseTo(0.5 / 13, within(1e-12));
  }

  @Test
  void aCoarseRunMayBlockButNoFineOne() {
    StudyPlan plan = plan(CABLE + "sweep: {mesh.spacing: [0.4 mm, 0.2 mm, 0.1 mm, 0.05 mm]}");

    List<TableRow> coarse = of(CV, table(plan, (i, row) -> row.put("blocked", i == 0)));
    assertThat(coarse.get(0).text("reason")).startsWith("this run was blocked");
    assertThat(coarse.get(0).get("estimated_error")).isNull();
    assertThat(coarse.get(1).number("extrapolated")).isCloseTo(0.06, within(1e-9));

    assertThat(table(plan, (i, row) -> row.put("blocked", i == 3)))
        .allSatisfy(
            row -> {
              assertThat(row.text("reason")).contains("finest runs was blocked");
              assertThat(row.get("extrapolated")).isNull();
            });
  }

  @Test
  void runsThatSolveDifferentProblemsHaveNoLimit() {
    String study = CABLE + SPACINGS;
    assertThat(reason(study.replace("ost,", "ost, subgrid: true,"), CV, (i, row) -> {}))
        .contains("solver.subgrid");
    assertThat(reason(study, CV, (i, row) -> {})).isNull();
    assertThat(reason(study, CV, (i, row) -> row.put("status", i == 1 ? "failed" : "ok")))
        .contains("failed");
    assertThat(reason(study, CV, (i, row) -> row.put("results_version", i == 1 ? 1L : 2L)))
        .contains("--recompute");
    assertThat(
            reason(study, CV, (i, row) -> row.put("diffusion_along_cm2_per_ms", 0.001 + i * 1e-4)))
        .contains("fitted to a velocity");
    assertThat(reason(CABLE + "  fibrosis: {fraction: 0.1}\n" + SPACINGS, CV, (i, row) -> {}))
        .contains("fibrosis is random");
    assertThat(reason(study, "lat_max_ms", (i, row) -> row.put("activated_fraction", 0.99)))
        .contains("every node");
    assertThat(reason(study, "apd90_mean_ms", (i, row) -> row.put("apd90_mean_ms", 385.0)))
        .contains("repolarised");
  }

  /** Each of these gave limits far outside their uncertainty on real cables. */
  @Test
  void errorsInTimeThatJumpHaveNoLimit() {
    String daeti = CABLE.replace("ost, dt: 0.005 ms", "daeti");
    assertThat(reason(daeti + SPACINGS, CV, (i, row) -> row.put("dt_stable_ms", 0.0459)))
        .endsWith("set solver.dt to 0.045 ms or less");
    String steps = "sweep: {solver.dt: [0.2 ms, 0.1 ms, 0.025 ms]}";
    assertThat(reason(daeti + steps, CV, (i, row) -> row.put("cell_steps", 1_000_000L)))
        .contains("adaptive substeps");
    assertThat(reason(daeti.replace("daeti", "multirate") + steps, CV, (i, row) -> {}))
        .contains("vary solver.fast_step");
  }

  private static String reason(
      String study, String metric, BiConsumer<Integer, Map<String, Object>> edit) {
    return of(metric, table(plan(study), edit)).get(2).text("reason");
  }

  private static StudyPlan plan(String study) {
    return Pipeline.parse("study", study, InputFiles.local()).study(1L << 33);
  }

  private static List<TableRow> of(String metric, List<TableRow> table) {
    return table.stream().filter(row -> metric.equals(row.get("metric"))).toList();
  }

  private static List<TableRow> table(
      StudyPlan plan, BiConsumer<Integer, Map<String, Object>> edit) {
    return Convergence.of(plan, runs(plan, edit), List.of());
  }

  /** Unless they are edited, each run's error is a quarter of the last one's. */
  private static List<TableRow> runs(
      StudyPlan plan, BiConsumer<Integer, Map<String, Object>> edit) {
    List<TableRow> rows = new ArrayList<>();
    for (Run run : plan.runs()) {
      double error = Math.pow(0.25, rows.size());
      double dt = Sizes.asked(run.scenario()).dt();
      Map<String, Object> cells = new LinkedHashMap<>();
      cells.put("run_id", run.id());
      cells.put("status", "ok");
      cells.put("dt_ms", dt);
      cells.put("simulated_ms", 400.0);
      cells.put("cell_steps", run.size().nodes() * Math.round(400 / dt));
      cells.put("diffusion_along_cm2_per_ms", 0.001);
      cells.put("activated_fraction", 1.0);
      cells.put(CV, 0.06 - 0.016 * error);
      cells.put("lat_max_ms", 16 + 5 * error);
      edit.accept(rows.size(), cells);
      rows.add(row(cells));
    }
    return rows;
  }

  private static TableRow row(Map<String, Object> cells) {
    return new TableRow(
        cells.keySet().stream().map(Column::text).toList(), new ArrayList<>(cells.values()));
  }
}
