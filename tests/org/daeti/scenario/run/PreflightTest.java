package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.daeti.scenario.run.Scenarios.SHEET;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.daeti.input.BadInputException;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.check.Preflight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreflightTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          stimuli.s1.where={x: [7 mm, 8 mm]}                           | stimuli.s1.where       | holds no node
          stimuli.s1.where={x: [2 mm, 1 mm]}                           | stimuli.s1.where.x     | smaller end first
          stimuli.s1.where={nodes: [496]}                              | stimuli.s1.where.nodes | from 0 to 495
          stimuli.s1.where={tag: 3}                                    | stimuli.s1.where.tag   | '3'
          stimuli.s1.where={within: 1 mm}                              | where.within           | distance from a surface
          stimuli.s1.times_threshold=2                                 | stimuli.s1             | either amplitude
          stimuli.s1.after=s1                                          | stimuli.s1.after       | in a circle
          stimuli.s1.after=s2                                          | stimuli.s1.after       | did you mean 's1'
          stimuli.s1.count=3                                           | stimuli.s1.count       | need a period
          record.probes.p=[1 mm, 4 mm]                                 | record.probes.p        | misses the mesh
          record.velocity.to=[1 mm, 1 mm, 1 mm]                        | record.velocity.to     | misses the mesh
          solver={method: ost, dt: 0.3 ms}                             | solver.dt              | unstable
          mesh.spacing=0.1 um                                          | mesh.spacing           | GB of memory
          mesh.spacing=4 mm                                            | mesh.spacing           | no longer than the side
          mesh={type: file, path: none.vtu, unit: mm}                  | mesh.path              | none.vtu
          tissue.model=tentuscher2006                                  | tissue.model           | did you mean 'tentusscher2006'
          tissue.cell_type=epy                                         | tissue.cell_type       | did you mean 'epi'
          tissue.scale={GKrr: 2}                                       | tissue.scale.GKrr      | GKr
          tissue.velocity={along: 50 cm/s}                             | tissue                 | only one of
          tissue.fibers=[0, 0]                                         | tissue.fibers          | no direction
          regions.r={where: {x: [1 mm, 1 mm]}, scar: true}             | regions.r.where        | no whole element
          fibrosis={fraction: 0.1, pattern: patchy}                    | correlation_length     | size of its patches
          """)
  void refusesWithThePlaceAndTheMend(String override, String path, String words) {
    assertThatThrownBy(() -> Scenarios.of(SHEET, override))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(path, words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{rule: doste2019}", "[0, 0]"})
  void aSingleCellHasNoFibers(String fibers) {
    assertThatThrownBy(
            () ->
                Scenarios.of(
                    "tissue: {model: quick.mmt}\nduration: 1 ms", "tissue.fibers=" + fibers))
        .hasMessageContainingAll("tissue.fibers", "needs a mesh");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tissue.anisotropy=0.25",
        "fibrosis={fraction: 0.1, anisotropy: 0.25}",
        "fibrosis={fraction: 0.1, pattern: patchy, correlation_length: 1 mm, elongation: 3}"
      })
  void whatFollowsFibersNeedsSome(String override, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.pts"), "3\n0 0 0\n1 0 0\n0 1 0\n");
    Files.writeString(folder.resolve("a.elem"), "1\nTr 0 1 2 1\n");
    String triangle =
        """
        mesh: {type: file, path: '%s', unit: mm}
        tissue: {model: quick.mmt, diffusion: 0.001 cm^2/ms}
        duration: 1 ms
        """
            .formatted(folder.resolve("a.pts"));
    assertThatThrownBy(() -> Scenarios.of(triangle, override))
        .hasMessageContainingAll("tissue.fibers", "the mesh has none");
    assertThat(check(Scenarios.of(triangle, override, "tissue.fibers=[1, 0]")).nodes())
        .isEqualTo(3);
  }

  @Test
  void reportsSeveralFaultsAtOnce() {
    assertThatThrownBy(
            () ->
                Scenarios.of(
                    SHEET,
                    "tissue.cell_type=x",
                    "record.probes.p=[1 m]",
                    "stimuli.s1.where={y: [1 m, 2 m]}"))
        .hasMessageContainingAll("tissue.cell_type", "record.probes.p", "stimuli.s1.where");
  }

  @Test
  void anOstStepJustInsideTheLimitPassesAndRuns() {
    // Along x the limit is h^2 / (2 d) = 0.2 ms, which isotropy would lower to 0.15 ms.
    Scenario scenario =
        Scenarios.of(
            SHEET,
            "tissue={model: quick.mmt, diffusion: 0.001 cm^2/ms, anisotropy: 0.25}",
            "solver={method: ost, dt: 0.19 ms}");
    assertThat(Scenarios.run(scenario).summary().activatedFraction()).isEqualTo(1);
  }

  @Test
  void warnsOfAMeshThatIsTooCoarseAcrossTheFibersAlone() {
    assertThat(check(Scenarios.of(SHEET)).warnings()).isEmpty();
    assertThat(check(Scenarios.of(SHEET, "tissue.anisotropy=0.1")).warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.message())
                    .contains("too coarse for the wave across the fibers"));
  }

  @Test
  void sizesTheSheetAndRanksTheMethods() {
    Preflight.Report daeti = check(Scenarios.published("sheet").get(0));
    assertThat(daeti.nodes()).isEqualTo(251_001);
    assertThat(daeti.elements()).isEqualTo(250_000);
    assertThat(daeti.memoryBytes()).isBetween(251_001L * 41 * 8, 1_000_000_000L);
    assertThat(check(Scenarios.of(SHEET, "solver.method=ost")).cost())
        .isGreaterThan(2 * check(Scenarios.of(SHEET)).cost());
  }

  @Test
  void listsTheFilesOfEveryScenarioThoughTheCacheHasReadThem() {
    Scenario scenario = Scenarios.of(SHEET, "tissue={model: quick.mmt, diffusion: 0.001 cm^2/ms}");
    assertThat(check(scenario).files()).containsExactly("quick.mmt");
  }

  private static Preflight.Report check(Scenario scenario) {
    return Preflight.check(scenario, Scenarios.FILES, Scenarios.CACHE, Scenarios.HEAP);
  }
}
