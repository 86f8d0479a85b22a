package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.Run;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The states that the first release saved for an S2 sweep, one for each method, under their keys.
 * Each is from just before the earlier S2, at 200 ms of 400, when the first beat is on its plateau.
 *
 * <p>The fixtures are never regenerated, since users have such states. If a test here fails, mend
 * the code or write a migration.
 */
class Version1SharedStartTest {
  private static final Path FROZEN = Path.of("tests/version-1/shared-starts");

  private static final Resumption.Store READ_ONLY =
      new Resumption.Store() {
        @Override
        public InputStream open(String key) throws IOException {
          Path state = FROZEN.resolve(key);
          return Files.exists(state) ? Files.newInputStream(state) : null;
        }

        @Override
        public void save(String key, Artifacts.Content state) {}

        @Override
        public void delete(String key) {}
      };

  private record Outcome(String bits, Set<String> files, double firstProgress) {}

  @ParameterizedTest
  @ValueSource(strings = {"daeti", "ostar", "ost", "multirate"})
  void eachRunOfTheSweepGoesOnFromItToTheUnbrokenRunsAnswer(String method) {
    List<Run> sweep =
        Pipeline.read(FROZEN.resolve("study.yaml").toString(), Scenarios.FILES)
            .set(List.of("solver.method=" + method))
            .study(Scenarios.HEAP)
            .runs();
    Map<String, SharedStart> starts =
        SharedStart.of(sweep.stream().collect(Collectors.toMap(Run::id, Run::scenario)));

    assertThat(sweep).hasSize(2);
    for (Run run : sweep) {
      Outcome resumed =
          simulate(
              run, new Resumption(READ_ONLY, Duration.ofHours(1), run.id(), starts.get(run.id())));
      Outcome unbroken = simulate(run, null);

      assertThat(resumed.firstProgress()).as("where it went on").isBetween(0.49, 0.52);
      assertThat(unbroken.firstProgress()).isLessThan(0.1);
      assertThat(resumed.files()).isNotEmpty().isEqualTo(unbroken.files());
      assertThat(resumed.bits()).isEqualTo(unbroken.bits());
    }
  }

  private static Outcome simulate(Run run, Resumption resumption) {
    List<Double> progress = new ArrayList<>();
    Set<String> files = new TreeSet<>();
    Artifacts names = (name, content) -> files.add(name);
    RunResult result =
        Simulation.run(
            run.scenario(),
            new RunContext(1, Scenarios.FILES, Scenarios.CACHE, progress::add, names, resumption));
    return new Outcome(Scenarios.bits(result), files, progress.get(0));
  }
}
