package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.daeti.fem.SliveredMeshes;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.daeti.scenario.Problem;
import org.daeti.scenario.check.Preflight;
import org.daeti.scenario.record.RunResult;
import org.daeti.solver.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs that slivers, or a slip of a unit, would keep from ever ending. */
class SliveredRunTest {
  private static final String SCENARIO =
      """
      mesh: {type: file, path: '%s', unit: cm}
      tissue: {model: quick.mmt, diffusion: 0.001 cm^2/ms}
      stimuli:
        s1: {where: {x: [-1 mm, 0.9 mm]}, amplitude: 60 pA/pF}
      duration: 30 ms
      record: {maps: true}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aSliverOnTheEdgeOfASheetChangesNothingAndIsTold(Method method) throws IOException {
    String solver = "solver.method=" + method.name().toLowerCase(Locale.ROOT);
    RunResult clean = Scenarios.run(sheet(""), solver);
    RunResult slivered = Scenarios.run(sheet("v 0.4125 -3e-06 0\nf 17 176 18\n"), solver);
    assertThat(clean.warnings()).noneMatch(warning -> warning.contains("sliver"));
    assertThat(slivered.warnings())
        .anySatisfy(
            warning ->
                assertThat(warning).contains("1 sliver", "from 1.35e-09 ms", "[17, 176, 18]"));
    // The methods' own error in time differs, since the step is a fifth of the clean mesh's.
    assertSameActivation(slivered, clean, 0.02);
  }

  @ParameterizedTest
  @EnumSource(names = {"LINE", "TRIANGLE", "TETRAHEDRON"})
  void aWaveCrossesSliversOnTime(ElementType type) throws IOException {
    Mesh clean = bar(type);
    Mesh slivered = SliveredMeshes.of(clean, 3 * type.dimension() * type.dimension(), 1e-5, 1);
    RunResult result = Scenarios.run(scenario(slivered), "solver.method=multirate");
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("softened"));
    assertSameActivation(result, Scenarios.run(scenario(clean), "solver.method=multirate"), 0.02);
  }

  @Test
  void aThresholdIsFoundAmongSlivers() throws IOException {
    Mesh clean = bar(ElementType.TRIANGLE);
    assertThat(threshold(SliveredMeshes.of(clean, 30, 1e-5, 1)))
        .isCloseTo(threshold(clean), withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tissue.diffusion=1e6 cm^2/ms                    | mesh.spacing    | substeps on 496 nodes
          solver.dt=1e-6 ms                               | solver.dt       | 1.0e+09 steps
          duration=1e10 ms                                | duration        | 496 nodes
          prepacing={cycle_length: 100 s, beats: 100000}  | prepacing.beats | 100,000 beats
          """)
  void checkNamesWhatMakesARunAbsurdlyLong(String override, String path, String words) {
    assertThat(
            warnings(
                Scenarios.SHEET.replace("25 ms", "1000 ms"), override, "record.trace_every=1e6 ms"))
        .anySatisfy(
            warning -> {
              assertThat(warning.path()).isEqualTo(path);
              assertThat(warning.message()).contains("may take about", words);
            });
  }

  @Test
  void checkWarnsOfTinyElementsOnlyIfTheyCannotBeSoftened() throws IOException {
    assertThat(warnings(sheet("v 0.4125 -3e-06 0\nf 17 176 18\n")))
        .noneMatch(warning -> warning.message().contains("may take"));
    Mesh graded =
        TestMeshes.moved(
            TestMeshes.unit(ElementType.LINE, 26), p -> new Vec3(Math.pow(2, -26 * p.x()), 0, 0));
    assertThat(warnings(scenario(graded)))
        .anySatisfy(warning -> assertThat(warning.message()).contains("substeps", "remesh"));
  }

  private static List<Problem> warnings(String block, String... overrides) {
    return Preflight.check(
            Scenarios.of(block, overrides), Scenarios.FILES, Scenarios.CACHE, Scenarios.HEAP)
        .warnings();
  }

  private double threshold(Mesh mesh) throws IOException {
    String block = scenario(mesh).replace("amplitude: 60 pA/pF", "times_threshold: 2");
    return Scenarios.run(block, "duration=2 ms").stimuli().get(0).thresholdPaPerPf();
  }

  /** At the clean mesh's nodes, which come first, to a share of the last activation. */
  private static void assertSameActivation(RunResult found, RunResult clean, double share) {
    assertThat(found.summary().activatedFraction()).isEqualTo(1);
    double[] lat = clean.nodes().latMs();
    assertThat(Arrays.copyOf(found.nodes().latMs(), lat.length))
        .containsExactly(lat, within(share * Arrays.stream(lat).max().orElseThrow()));
  }

  private static Mesh bar(ElementType type) {
    double[] sides = Arrays.copyOf(new double[] {0.6, 0.1, 0.06}, type.dimension());
    return TestMeshes.cut(Grid.fit(sides, 0.02).mesh(), type);
  }

  /** 25 x 7 nodes, 0.25 mm apart, and some more lines of the file. */
  private String sheet(String more) throws IOException {
    Mesh mesh =
        TestMeshes.cut(Grid.fit(new double[] {0.6, 0.15}, 0.025).mesh(), ElementType.TRIANGLE);
    StringBuilder text = new StringBuilder();
    for (int node = 0; node < mesh.nodeCount(); node++) {
      text.append("v %s %s 0\n".formatted(mesh.position(node).x(), mesh.position(node).y()));
    }
    for (int element = 0; element < mesh.elementCount(); element++) {
      int[] n = mesh.elements().nodes(element);
      text.append("f %s %s %s\n".formatted(n[0] + 1, n[1] + 1, n[2] + 1));
    }
    return SCENARIO.formatted(
        Files.writeString(Files.createTempFile(folder, "sheet", ".obj"), text + more));
  }

  /** In openCARP's files. */
  private String scenario(Mesh mesh) throws IOException {
    StringBuilder points = new StringBuilder(mesh.nodeCount() + "\n");
    for (int node = 0; node < mesh.nodeCount(); node++) {
      Vec3 p = mesh.position(node);
      points.append("%s %s %s\n".formatted(p.x(), p.y(), p.z()));
    }
    StringBuilder elements = new StringBuilder(mesh.elementCount() + "\n");
    for (int element = 0; element < mesh.elementCount(); element++) {
      elements.append(List.of("Ln", "Tr", "Tt").get(mesh.dimension() - 1));
      Arrays.stream(mesh.elements().nodes(element)).forEach(n -> elements.append(' ').append(n));
      elements.append(" 1\n");
    }
    Path own = Files.createTempDirectory(folder, "mesh");
    Files.writeString(own.resolve("a.elem"), elements);
    return SCENARIO.formatted(Files.writeString(own.resolve("a.pts"), points));
  }
}
