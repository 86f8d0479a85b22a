package org.daeti.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.PublicData;
import org.daeti.input.InputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ShippedPipelinesTest {
  static List<Path> shipped() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("pipelines"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  static List<Path> starter() {
    return List.of(Path.of("src/org/daeti/cli/starter.yaml"));
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void eachIsValidAndListedInTheManual(Path file) throws IOException {
    StudyPlan study = read(file);
    assertThat(file).hasFileName(study.name() + ".yaml");
    assertThat(Files.readString(Path.of("docs/pipelines.md")).split("## Values", 2)[0])
        .contains("`" + file.getFileName() + "`");
    if (study.name().equals("fibrosis")) {
      assertThat(study.runs()).hasSize(6 * 4);
      assertThat(study.runs().stream().map(run -> run.size().nodes()).distinct())
          .as("the paper's node counts")
          .containsExactly(63_001L, 77_284L, 97_969L, 128_164L, 173_889L, 251_001L);
    }
  }

  @Test
  void aNewcomerMeetsNoWarning() {
    assertThat(read(Path.of("pipelines/quickstart.yaml")).warnings()).isEmpty();
    assertThat(read(starter().get(0)).warnings()).isEmpty();
  }

  @Test
  void theOptionsThatTheStarterOffersAreValid() throws IOException {
    String all =
        Files.readString(starter().get(0)).replaceAll("(?m)^( +)# ([a-z][\\w.]*: )", "$1$2");
    assertThat(Studies.study(all).runs())
        .hasSize(9)
        .allMatch(run -> run.scenario().record().maps());
  }

  @ParameterizedTest
  @CsvSource({
    "cable, 3, 201",
    "monte-carlo, 24, 2121",
    "niederer, 1, 58176",
    "sheet, 1, 251001",
    "spiral, 2, 63001"
  })
  void theReferenceStudiesAreReadAsTheyAre(String name, int runs, long nodes) {
    assertThat(read(Path.of("tests/pipelines/" + name + ".yaml")).runs())
        .hasSize(runs)
        .allMatch(run -> run.size().nodes() == nodes);
  }

  @Test
  void theReferenceHeartStudyFitsItsPublicMesh() {
    Path mesh = PublicData.path("meshes/hearts/biventricle.msh");
    StudyPlan study =
        Pipeline.read("tests/pipelines/heart.yaml", InputFiles.local())
            .set(List.of("mesh.path='" + mesh + "'", "mesh.refine=null"))
            .study(Studies.HEAP);
    assertThat(study.runs()).hasSize(2).allMatch(run -> run.size().nodes() == 6514);
  }

  private static StudyPlan read(Path file) {
    return Pipeline.read(file.toString(), InputFiles.local()).study(Studies.HEAP);
  }
}
