package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.daeti.scenario.run.Scenarios.CABLE;
import static org.daeti.scenario.run.Scenarios.SHEET;
import static org.daeti.scenario.run.Scenarios.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.CellLibrary;
import org.daeti.scenario.record.Comparison;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegionsTest {
  @Test
  void aRegionKeepsTheFactorsOfTheTissueHoweverItsModelsPathIsWritten() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.CABLE,
            "tissue={model: quick.mmt, scale: {tau_close: 2}, diffusion: 0.001 cm^2/ms}",
            "regions.same={where: {}, model: ./quick.mmt, scale: {tau_close: 3}}",
            "regions.other={where: {}, model: tentusscher2006}");
    CellLibrary cells = new CellLibrary(scenario, Scenarios.FILES, Scenarios.CACHE);
    assertThat(cells.region("same", scenario.regions().get("same")).scale().values())
        .containsExactly(6.0);
    assertThat(cells.region("other", scenario.regions().get("other")).scale()).isEmpty();
  }

  @Test
  void scarStopsTheWaveAndALaterRegionOpensAChannel() {
    String wall = "wall: {where: {x: [3 mm, 3.6 mm]}, scar: true}";
    String gap = "gap: {where: {y: [0 mm, 1 mm]}}";
    RunResult open = run(SHEET, "regions={" + wall + ", " + gap + "}");
    RunResult closed = run(SHEET, "regions={" + gap + ", " + wall + "}");

    assertThat(open.summary().activatedFraction()).isEqualTo(1);
    assertThat(closed.summary().blocked()).isTrue();
    assertThat(closed.summary().activatedFraction()).isEqualTo(16.0 / 29);
    assertThat(types(closed)).filteredOn("scar"::equals).hasSize(2 * 16);
    assertThat(closed.singularities()).isEmpty();
  }

  @Test
  void aProbeInScarWarnsAndHasNoRows() {
    RunResult result = run(CABLE, "regions.tip={where: {x: [5 mm, 6 mm]}, scar: true}");
    assertThat(result.traces()).isEmpty();
    assertThat(result.warnings())
        .containsExactly("record.probes.end: lies in scar, so it records nothing");
  }

  @Test
  void aRegionInheritsTheTissuesChangesAndAddsItsOwn() {
    RunResult both =
        run(CABLE, "tissue.scale={GNa: 0.5}", "regions.all={where: {}, scale: {GNa: 1.5}}");
    assertThat(both.probes())
        .isEqualTo(run(CABLE, "tissue.scale={GNa: 0.75}").probes())
        .isNotEqualTo(run(CABLE).probes());
  }

  @Test
  void aDrugAtItsIc50HalvesTheCurrent() {
    RunResult drugged =
        run(
            CABLE,
            "tissue.drugs.x={concentration: 2 uM, block: {GNa: {ic50: 2000 nM, hill: 1.7}}}");
    assertThat(drugged.probes()).isEqualTo(run(CABLE, "tissue.scale={GNa: 0.5}").probes());
  }

  @Test
  void aRegionsDiffusionActsThereAlone() {
    RunResult plain = run(CABLE, "duration=30 ms");
    RunResult slowed =
        run(
            CABLE,
            "duration=30 ms",
            "regions.far={where: {x: [5 mm, 6 mm]}, diffusion: 0.0003 cm^2/ms}");
    assertThat(slowed.summary().cvCmPerMs())
        .isCloseTo(plain.summary().cvCmPerMs(), withinPercentage(0.5));
    assertThat(slowed.probes().get(0).latMs()).isGreaterThan(plain.probes().get(0).latMs() + 0.5);
  }

  @Test
  void fibroblastsStayWhereTheyAreUnderAnyMethodOrRegion() {
    String fibrosis =
        "fibrosis={fraction: 0.2, seed: 7, pattern: patchy, correlation_length: 0.5 mm, elongation: 3}";
    List<String> plain = types(run(SHEET, fibrosis, "duration=1.5 ms"));
    List<String> other =
        types(
            run(
                SHEET,
                fibrosis,
                "duration=1.5 ms",
                "solver.method=ost",
                "regions.inner={where: {y: [0 mm, 1 mm]}, cell_type: endo}"));
    assertThat(plain).filteredOn("fibroblast"::equals).hasSize(99);
    assertThat(other).contains("endo");
    assertThat(other.stream().map(type -> type.replace("endo", "epi"))).isEqualTo(plain);
  }

  @Test
  void velocityIsMeasuredThoughItsEndPointIsAFibroblast() {
    RunResult result =
        run(
            SHEET,
            "fibrosis={fraction: 1, where: {sphere: {center: [5 mm, 1.4 mm], radius: 0 mm}}, diffusion: 0 cm^2/ms}");
    assertThat(types(result)).containsOnlyOnce("fibroblast");
    assertThat(result.summary().cvCmPerMs())
        .isCloseTo(run(SHEET).summary().cvCmPerMs(), withinPercentage(5));
  }

  @Test
  void aFilesTagsSetsAndNumbersSelectItsNodes(@TempDir Path folder) throws IOException {
    // A strand whose nodes are listed from the far end, with the far half tagged 2.
    StringBuilder points = new StringBuilder("31\n");
    StringBuilder elements = new StringBuilder("30\n");
    for (int node = 0; node <= 30; node++) {
      points.append(200 * (30 - node)).append(" 0 0\n");
      elements.append(
          node == 30 ? "" : "Ln " + node + " " + (node + 1) + (node < 15 ? " 2\n" : " 1\n"));
    }
    Files.writeString(folder.resolve("strand.pts"), points);
    Files.writeString(folder.resolve("strand.elem"), elements);
    Files.writeString(folder.resolve("end.vtx"), "1\nintra\n30\n");
    String mesh = "mesh={type: file, path: '" + folder.resolve("strand.pts") + "', unit: um}";
    RunResult box =
        run(CABLE, "record.maps=true", "regions.far={where: {x: [3 mm, 6 mm]}, cell_type: mid}");

    for (String where :
        List.of(
            "{nodes: [27, 28, 29, 30]}",
            "{file: '" + folder.resolve("end.vtx") + "', within: 0.6 mm}")) {
      RunResult file =
          run(
              CABLE,
              mesh,
              "record.maps=true",
              "stimuli.s1.where=" + where,
              "regions.far={where: {tag: 2}, cell_type: mid}");
      assertThat(file.nodes().node()).startsWith(0, 1, 2);
      assertThat(types(file)).startsWith("mid").filteredOn("mid"::equals).hasSize(16);
      assertThat(file.nodes().latMs()[0]).isCloseTo(box.nodes().latMs()[30], within(1e-6));
      assertThat(Comparison.of(file.comparand(), box.comparand()).eLat()).isLessThan(1e-6);
    }
  }

  private static List<String> types(RunResult result) {
    return Arrays.stream(result.nodes().cellType())
        .mapToObj(result.nodes().cellTypeNames()::get)
        .toList();
  }
}
