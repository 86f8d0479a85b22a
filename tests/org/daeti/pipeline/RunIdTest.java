package org.daeti.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.daeti.pipeline.Studies.HEAP;
import static org.daeti.pipeline.Studies.STRAND;
import static org.daeti.pipeline.Studies.files;
import static org.daeti.pipeline.Studies.ids;
import static org.daeti.pipeline.Studies.study;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.daeti.cell.library.CellModels;
import org.daeti.input.InputFiles;
import org.daeti.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same study has the same ids however it is written and saved, and any other has others. */
class RunIdTest {
  private static final String ON_FILE =
      STRAND.replace("box, size: [2 mm], spacing: 100 um", "file, path: mesh/a.pts, unit: mm");
  private static final String POINTS = "3\n0 0 0\n1 0 0\n2 0 0\n";
  private static final String LINES = "2\nLn 0 1 1\nLn 1 2 1\n";

  @Test
  void spellingOrderAndDefaultsDoNotMatter() {
    String json =
        """
        {
        \t"$schema": "pipeline.schema.json", "name": "other",
        \t"scenario": {
        \t\t"duration": "0.01 s",
        \t\t"solver": {"method": "DAETI", "tables": true, "dt": null},
        \t\t"record": {"probes": {"end": ["2000 \\u03bcm"]}, "trace_every": "100 us"},
        \t\t"stimuli": {"s1": {"amplitude": "60 A/F", "start": "1ms", "where": {"x": ["-0 m", "0.1 cm"]}}},
        \t\t"tissue": {"diffusion": "200 mm²/s", "model": "tentusscher2006"},
        \t\t"mesh": {"spacing": "100\u00b5m", "size": ["2e-1 cm"], "type": "Box"}
        \t}
        }
        """;
    assertThat(ids(study(json))).isEqualTo(ids(study(STRAND)));
  }

  @Test
  void anchorsAliasesAndMergesStandForTheirValues() {
    String aliased =
        STRAND
            .replace("size: [2 mm]", "size: [&length 2 mm]")
            .replace("end: [2 mm]", "end: [*length]")
            .replace("s1: {", "s1: &pulse {")
            .replace("  duration:", "    s2: {start: 5 ms, <<: *pulse}\n  duration:");
    assertThat(ids(study(aliased)))
        .isEqualTo(
            ids(
                study(
                    STRAND,
                    "stimuli.s2={where: {x: [0 mm, 1 mm]}, start: 5 ms, amplitude: 60 pA/pF}")));
  }

  @Test
  void theOrderOfNamesMattersOnlyForRegions() {
    assertThat(study(STRAND, "record.probes={a: [1 mm], b: [2 mm]}").runs().toString())
        .isEqualTo(study(STRAND, "record.probes={b: [2 mm], a: [1 mm]}").runs().toString());
    String a = "regions.a={where: {}, scale: {GKr: 2}}";
    String b = "regions.b={where: {}, scale: {GKr: 3}}";
    assertThat(ids(study(STRAND, a, b))).isNotEqualTo(ids(study(STRAND, b, a)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duration=10.000000000000002 ms",
        "solver.tables=false",
        "tissue.model=ohara2011",
        "tissue.set.GKr=0",
        "record.probes={other: [2 mm]}",
        "prepacing.cycle_length=1 s"
      })
  void anyChangeToTheScenarioMatters(String setting) {
    assertThat(ids(study(STRAND, setting))).isNotEqualTo(ids(study(STRAND)));
  }

  @Test
  void filesCountByTheirContentsAndCompanionsNotTheirPlaces() {
    StudyPlan here = study(ON_FILE, files("mesh/a.pts", POINTS, "mesh/a.elem", LINES));
    InputFiles moved = files("/x/b.pts", POINTS, "/x/b.elem", LINES);
    StudyPlan there =
        Pipeline.parse("/x/t.yaml", ON_FILE.replace("mesh/a", "b"), moved).study(HEAP);
    assertThat(ids(there)).isEqualTo(ids(here));
    assertThat(here.inputs()).containsOnlyKeys("mesh/a.pts", "mesh/a.elem");
    assertThat(ids(study(ON_FILE, here.files()))).isEqualTo(ids(here));
    assertThat(
            ids(
                study(
                    ON_FILE,
                    files("mesh/a.pts", POINTS, "mesh/a.elem", LINES.replace("2 1\n", "2 7\n")))))
        .isNotEqualTo(ids(here));
  }

  @Test
  void aChangedModelRenamesOnlyTheRunsThatUseIt() {
    String text = STRAND + "sweep: {tissue.model: [a.mmt, b.mmt]}";
    String model = CellModels.builtInText("tentusscher2006");
    List<String> before = ids(study(text, files("a.mmt", model + "#1", "b.mmt", model + "#2")));
    List<String> after = ids(study(text, files("a.mmt", model + "#1", "b.mmt", model + "#3")));
    assertThat(after.get(0)).isEqualTo(before.get(0));
    assertThat(after.get(1)).isNotEqualTo(before.get(1));
  }

  /** Output folders are resumed by their ids, so no release may change this one. */
  @Test
  void theFormatOfIdsIsFixed() {
    InputFiles files = files("m.mmt", "a model");
    Problems none = new Problems();
    YamlNode tree =
        TreeReader.read(STRAND.replace("tentusscher2006", "m.mmt"), Place.in("s.yaml", 1), none);
    YamlNode keys = ((YamlNode.Mapping) tree).entries().get("scenario");
    Scenario scenario =
        (Scenario) new Binder(new FileNames("s.yaml", files), none).bind(Shapes.SCENARIO, keys, "");
    assertThat(new RunIds(new RecordedFiles(files)).of(scenario, List.of()))
        .isEqualTo("662c9dd68e1e8472");
  }

  @Test
  void anOverriddenPathMayStartFromTheWorkingFolderUnlessThatIsAmbiguous() {
    String model = CellModels.builtInText("tentusscher2006");
    InputFiles files =
        files(
            "here.mmt", model, "d/beside.mmt", model, "both.mmt", model, "d/both.mmt", model + "#");
    Pipeline pipeline = Pipeline.parse("d/s.yaml", STRAND, files);
    assertThat(pipeline.set(List.of("tissue.model=here.mmt")).study(HEAP).inputs())
        .containsOnlyKeys("here.mmt");
    assertThat(pipeline.set(List.of("tissue.model=beside.mmt")).study(HEAP).inputs())
        .containsOnlyKeys("d/beside.mmt");
    assertThatThrownBy(() -> pipeline.set(List.of("tissue.model=both.mmt")).study(HEAP))
        .hasMessageContaining("could be both.mmt or d/both.mmt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aFileAsWindowsSavesItIsTheSameStudy(String charset) {
    String text = "\uFEFF" + STRAND.replace(" um", " \u00b5m").replace("\n", "\r\n");
    InputFiles files =
        new RecordedFiles.Replay(Map.of("s.YML", text.getBytes(Charset.forName(charset))));
    assertThat(ids(Pipeline.read("s.YML", files).study(HEAP))).isEqualTo(ids(study(STRAND)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#", "# "})
  void aCharacterOutsideTheBasicPlaneMayLieAcrossTheParsersBuffers(String start) {
    assertThat(ids(study(start + "\uD83E\uDEC0".repeat(2000) + "\n" + STRAND)))
        .isEqualTo(ids(study(STRAND)));
  }

  @Test
  void aCodePageIsRefusedAtItsLine() {
    byte[] bytes = STRAND.replace(" um", " \u00b5m").getBytes(Charset.forName("windows-1252"));
    assertThatThrownBy(
            () -> Pipeline.read("s.yaml", new RecordedFiles.Replay(Map.of("s.yaml", bytes))))
        .hasMessageContainingAll("s.yaml:2", "save the file as UTF-8");
  }

  @Test
  void pathsMayHaveSpacesAndBackslashes(@TempDir Path folder) throws IOException {
    Path meshes = Files.createDirectories(folder.resolve("my study/the mesh"));
    Files.writeString(meshes.resolve("a.pts"), POINTS);
    Files.writeString(meshes.resolve("a.elem"), LINES);
    Path file =
        Files.writeString(
            meshes.resolveSibling("s 1.yaml"), ON_FILE.replace("mesh/a", "the mesh\\a"), UTF_8);
    StudyPlan study = Pipeline.read(file.toString(), InputFiles.local()).study(HEAP);
    assertThat(study.name()).isEqualTo("s 1");
    assertThat(ids(study))
        .isEqualTo(ids(study(ON_FILE, files("mesh/a.pts", POINTS, "mesh/a.elem", LINES))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocaleDoesNotMatter(String tag) {
    String text =
        STRAND + "sweep: {solver.method: [DAETI], tissue.scale.INa: {from: 0.5, to: 1, step: 0.5}}";
    StudyPlan expected = study(text);
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      StudyPlan study = study(text);
      assertThat(ids(study)).isEqualTo(ids(expected));
      assertThat(study.axes()).isEqualTo(expected.axes());
      assertThat(study.resolvedJson()).isEqualTo(expected.resolvedJson());
    } finally {
      Locale.setDefault(usual);
    }
  }
}
