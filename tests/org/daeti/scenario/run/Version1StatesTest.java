package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.Run;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checkpoints of format 1, as the first release wrote them, and of format 2, under their keys. Each
 * is from about 405 ms of 800: one beat has been measured, and the second wave is on its way.
 *
 * <p>The fixtures are never regenerated, since users have such states. If a test here fails, mend
 * the code or write a migration: a renamed observer must keep its {@code sectionName}. A new format
 * version gets fixtures of its own beside these.
 */
class Version1StatesTest {
  /** Relative. The first half of a resumed run has the first release's rounding, not today's. */
  private static final double TOLERANCE = 1e-8;

  private static Resumption.Store readOnly(Path frozen) {
    return new Resumption.Store() {
      @Override
      public InputStream open(String key) throws IOException {
        Path state = frozen.resolve(key);
        return Files.exists(state) ? Files.newInputStream(state) : null;
      }

      @Override
      public void save(String key, Artifacts.Content state) {}

      @Override
      public void delete(String key) {}
    };
  }

  private record Outcome(JsonNode values, Set<String> files, double firstProgress) {}

  @ParameterizedTest
  @CsvSource({"1, daeti", "1, multirate", "2, daeti", "2, multirate"})
  void aRunGoesOnFromItsCheckpointToTheUnbrokenRunsAnswer(int format, String method)
      throws IOException {
    Path frozen = Path.of("tests/version-" + format + "/states");
    Run run =
        Pipeline.read(frozen.resolve("study.yaml").toString(), Scenarios.FILES)
            .set(List.of("solver.method=" + method))
            .study(Scenarios.HEAP)
            .runs()
            .get(0);

    Outcome resumed =
        simulate(run, new Resumption(readOnly(frozen), Duration.ZERO, run.id(), null));
    Outcome unbroken = simulate(run, null);

    assertThat(resumed.firstProgress())
        .as("where it went on; near 0 if the state was refused")
        .isBetween(0.5, 0.52);
    assertThat(unbroken.values().get("probes")).as("two beats at two probes").hasSize(4);
    assertThat(resumed.files()).isEqualTo(unbroken.files());
    assertThat(resumed.values().equals(Version1StatesTest::compare, unbroken.values()))
        .as("%s is close to %s", resumed.values(), unbroken.values())
        .isTrue();
  }

  private static Outcome simulate(Run run, Resumption resumption) throws IOException {
    List<Double> progress = new ArrayList<>();
    Set<String> files = new TreeSet<>();
    Artifacts names = (name, content) -> files.add(name);
    RunResult result =
        Simulation.run(
            run.scenario(),
            new RunContext(1, Scenarios.FILES, Scenarios.CACHE, progress::add, names, resumption));
    return new Outcome(new ObjectMapper().readTree(Scenarios.bits(result)), files, progress.get(0));
  }

  private static int compare(JsonNode a, JsonNode b) {
    boolean close =
        a.isNumber()
            && b.isNumber()
            && Math.abs(a.asDouble() - b.asDouble()) <= TOLERANCE * Math.abs(b.asDouble());
    return close || a.equals(b) ? 0 : 1;
  }
}
