package org.daeti.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.PublicData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellCommandTest {
  @TempDir Path folder;

  /** The reference values are Myokit's, with CVODES. */
  @TestFactory
  Stream<DynamicTest> publicModelsGiveTheirReferenceBeatAsWritten() throws IOException {
    return Files.readAllLines(PublicData.path("cell-models/expected.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(row -> dynamicTest(row[0], () -> assertReferenceBeat(row)));
  }

  private static void assertReferenceBeat(String[] row) throws IOException {
    JsonNode beat = json(PublicData.path("cell-models/" + row[0]), "--as-written --duration 1s");
    assertThat(beat.get("states").asText()).isEqualTo(row[1]);
    assertThat(beat.get("v_rest_mv").asDouble())
        .isCloseTo(Double.parseDouble(row[2]), within(0.006));
    assertThat(beat.get("v_peak_mv").asDouble()).isCloseTo(Double.parseDouble(row[3]), within(1.5));
    assertThat(beat.get("apd90_ms").asDouble())
        .isCloseTo(Double.parseDouble(row[4]), withinPercentage(1));
  }

  /** Myokit's values for the curated files of these models, whose start the built-in ones share. */
  @ParameterizedTest
  @CsvSource({
    "ohara2011, endo, 44.56, 303.17",
    "ohara2011, epi, 41.23, 259.52",
    "tentusscher2006, epi, 38.26, 299.48"
  })
  void builtInModelsGiveTheReferenceBeat(String model, String type, double peak, double apd90)
      throws IOException {
    JsonNode beat = json(model, "--as-written --duration 1s --cell-type " + type);
    assertThat(beat.get("v_peak_mv").asDouble()).isCloseTo(peak, within(1.5));
    assertThat(beat.get("apd90_ms").asDouble()).isCloseTo(apd90, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"endo, 263.6", "epi, 227.2", "mid, 329.2"})
  void oharaReachesItsReferenceSteadyState(String type, double apd90) throws IOException {
    JsonNode beat = json("ohara2011-tt", "--cycle-length 1s --cell-type " + type);
    assertThat(beat.get("stimulus_pa_per_pf").asDouble()).isEqualTo(52);
    assertThat(beat.get("apd90_ms").asDouble()).isCloseTo(apd90, withinPercentage(1));
  }

  @Test
  void theThresholdSeparatesPulsesThatFireFromThoseThatDoNot() throws IOException {
    double threshold = json("tentusscher2006", "--beats 1").get("threshold_pa_per_pf").asDouble();
    assertThat(
            json("tentusscher2006", "--amplitude " + 1.03 * threshold + "pA/pF")
                .get("apd90_ms")
                .asDouble())
        .isGreaterThan(200);
    assertThat(
            json("tentusscher2006", "--amplitude " + 0.95 * threshold + "pA/pF")
                .get("apd90_ms")
                .isNull())
        .isTrue();
  }

  @Test
  void blockingAConductanceOrItsCurrentProlongsTheBeatAlike() throws IOException {
    double control = json("ohara2011-tt", "--beats 1").get("apd90_ms").asDouble();
    double blocked = json("ohara2011-tt", "--scale GKr=0.5").get("apd90_ms").asDouble();
    assertThat(blocked).isGreaterThan(1.2 * control);
    for (String same : List.of("--scale IKr=0.5", "--set ikr.GKr=0.023")) {
      assertThat(json("ohara2011-tt", same).get("apd90_ms").asDouble())
          .isCloseTo(blocked, within(0.01));
    }
  }

  @Test
  void tracesFollowTheAnalyticSolutionOfAPassiveMembrane() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a passive cell.mmt"),
            """
            [[model]]
            c.V = -80
            [c]
            pace = 0 bind pace
            leak = (V + 80) / 10
            I = -2 * pace
            dot(V) = -(leak + I)
            [[protocol]]
            1 1.0005 100 0 0
            """);
    List<String> lines =
        run(file, "--as-written --duration 20ms --every 0.1ms --trace V,leak,I")
            .out()
            .lines()
            .toList();
    assertThat(lines).hasSize(202).startsWith("time_ms,c.V,c.leak,c.I");
    for (String line : lines.subList(1, lines.size())) {
      double[] row = Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      double rise = 20 * (1 - Math.exp(-Math.max(0, row[0] - 1.0005) / 10));
      assertThat(row[1]).isCloseTo(-80 + rise, within(0.002));
      assertThat(row[2]).isCloseTo(rise / 10, within(0.0002));
      assertThat(row[3]).isCloseTo(row[0] > 1.0005 ? -2 : 0, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ohara2012; --beats 1; did you mean 'ohara2011'
          absent.cellml; --beats 1; no such file
          ohara2011; --cell-type M; endo, mid, epi
          ohara2011; --scale gkr=0.5; did you mean 'GKr'
          ohara2011; --trace Ca_i; did you mean 'Cai'
          ohara2011; --as-written --beats 2; leave out
          ohara2011; --beats 0; at least 1
          ohara2011; --duration 100; ms
          ohara2011; --duration 1000s; at most 60 s
          ohara2011; --trace V --every 0.00001ms; ten million
          """)
  void badInputSaysHowToMendIt(String model, String options, String message) {
    Invocation run = run(model, options);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void aCellThatDivergesIsAFailedRun() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.mmt"), "[[model]]\nc.V = -80\n[c]\ndot(V) = k * V^2\nk = 0");
    Invocation run = run(file, "--as-written --set k=-1");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("diverged");
  }

  private static JsonNode json(Object model, String options) throws IOException {
    Invocation run = run(model, options + " --format json");
    assertThat(run.exitCode()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private static Invocation run(Object model, String options) {
    return Invocation.of(
        Stream.concat(Stream.of("cell", model), Stream.of(options.split(" ", -1))).toArray());
  }
}
