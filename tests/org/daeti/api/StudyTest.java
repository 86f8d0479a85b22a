package org.daeti.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  /** What the API needs of the jars that the pom passes on to a dependent project. */
  private static final Pattern WITHOUT_SPARK =
      Pattern.compile(
          "(jspecify|caffeine|janino|commons-compiler|jackson-(core|databind|annotations|dataformat-yaml)|snakeyaml|commons-rng-[a-z-]+|hipparchus-core|fastutil-core)-\\d.*");

  private static final Study STRAND =
      Study.parse(
              """
              scenario:
                mesh: {type: box, size: [6 mm], spacing: 50 um}
                tissue: {model: tentusscher2006, diffusion: 0.001 cm^2/ms}
                stimuli:
                  s1: {where: {x: [0 mm, 1 mm]}, amplitude: 80 pA/pF}
                solver: {method: ost, dt: 0.002 ms}
                duration: 10 ms
                record:
                  probes: {middle: [3 mm]}
                  velocity: {from: [2.5 mm], to: [4 mm]}
              """)
          .threads(1);

  @Test
  void theManualsExampleRunsWithoutSpark(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("docs/java-api.md"));
    Path source =
        Files.writeString(
            folder.resolve("Strand.java"), page.split("```java|```\\s+Start Java", -1)[1]);
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    !entry.endsWith(".jar")
                        || WITHOUT_SPARK.matcher(new File(entry).getName()).matches())
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path log = folder.resolve("log");
    Process example =
        new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-cp", classPath, source.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(example.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      example.destroyForcibly();
    }
    assertThat(Files.readString(log))
        .matches("GNa x 0.5: 0.0[45]\\d+ cm/ms\\RGNa x 1.0: 0.0[56]\\d+ cm/ms\\R");
  }

  @Test
  void fourTimesTheDiffusionDoublesTheVelocity(@TempDir Path folder) {
    Results results =
        STRAND
            .set(
                "variants.fast",
                "{tissue.diffusion: 0.004 cm^2/ms, mesh.size: [12 mm], mesh.spacing: 100 um, stimuli.s1.where.x.1: 2 mm, record.velocity: {from: [5 mm], to: [8 mm]}}")
            .set("variants.slow", "{}")
            .set("reference", "{variant: slow}")
            .set("record.maps", "true")
            .filesIn(folder)
            .run();
    List<Row> runs = results.table("runs");
    assertThat(runs.get(0).number("cv_cm_per_ms"))
        .isCloseTo(2 * runs.get(1).number("cv_cm_per_ms"), withinPercentage(0.01));
    Row error = results.table("errors").get(0);
    assertThat(error.text("reference_run_id")).isEqualTo(runs.get(1).text("run_id"));
    assertThat(error.number("cv_error")).isCloseTo(1, withinPercentage(0.02));
    assertThat(results.table("traces")).hasSize(2 * 101);
    assertThat(folder.resolve(runs.get(0).text("run_id")).resolve("maps.vtu")).isNotEmptyFile();

    Row node = results.table("nodes").get(0);
    assertThat(node.get("apd90_ms")).as("not yet repolarised").isNull();
    assertThatThrownBy(() -> node.number("apd90_ms")).isInstanceOf(NoSuchElementException.class);
    assertThatThrownBy(() -> node.get("lat")).hasMessageContaining("lat_ms");
    assertThatThrownBy(() -> results.table("probe")).hasMessageContaining("did you mean 'probes'?");
  }

  @Test
  void aFailedRunDoesNotStopTheOthers() {
    Results results =
        STRAND
            .set("duration", "2 ms")
            .set("stimuli.s1.amplitude", "[1e12 pA/pF, 80 pA/pF]")
            .set("reference", "{stimuli.s1.amplitude: 80 pA/pF}")
            .run();
    assertThat(results.table("runs"))
        .map(run -> run.text("status"))
        .containsExactly("failed", "ok");
    assertThat(results.table("errors")).singleElement().matches(row -> row.get("e_lat") == null);
  }

  @Test
  void badInputListsEveryFaultAndLeavesTheStudyAsItWas() {
    assertThatThrownBy(() -> STRAND.set("duration", "10").set("mesh.spaceing", "1 mm").run())
        .isInstanceOfSatisfying(
            InvalidStudyException.class, e -> assertThat(e.problems()).hasSize(2));
    assertThatThrownBy(() -> Study.read(Path.of("absent.yaml")))
        .isInstanceOf(InvalidStudyException.class);
    assertThat(STRAND.check()).isEmpty();
  }

  @Test
  void noSignatureShowsAnInnerPackage() {
    assertThat(
            Stream.of(Study.class, Results.class, Row.class, InvalidStudyException.class)
                .flatMap(type -> Arrays.stream(type.getMethods())))
        .noneMatch(method -> method.toGenericString().matches(".*org\\.daeti\\.(?!api\\.).*"));
  }
}
