package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.daeti.scenario.run.Scenarios.bits;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.cache.Digest;
import org.daeti.scenario.record.Artifacts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumptionTest {
  private static final String S1_S2 =
      """
      mesh: {type: box, size: [8 mm, 6 mm], spacing: 250 um}
      tissue: {model: quick.mmt, diffusion: 0.0002 cm^2/ms}
      stimuli:
        s1: {where: {x: [0 mm, 1 mm]}, amplitude: 60 pA/pF}
        s2: {where: {x: [0 mm, 4 mm], y: [0 mm, 3 mm]}, start: 70 ms, amplitude: 60 pA/pF}
      solver: {stop_when_quiet: true}
      duration: 120 ms
      record:
        maps: true
        probes: {corner: [8 mm, 6 mm]}
        snapshots: {every: 20 ms}
        ecg: {electrodes: {above: [2 mm, 2 mm, 5 mm]}}
      """;

  private final Map<String, byte[]> states = new TreeMap<>();
  private final List<Double> progress = new ArrayList<>();
  private double crashAt = 2;

  @ParameterizedTest
  @CsvSource({
    "daeti, quick.mmt",
    "ostar, quick.mmt",
    "multirate, quick.mmt",
    // With calm strides and split upstrokes under way.
    "multirate, tentusscher2006"
  })
  void aCrashedRunGoesOnFromItsCheckpointToTheSameBits(String method, String model) {
    Scenario scenario = Scenarios.of(S1_S2, "solver.method=" + method, "tissue.model=" + model);
    Resumption always = new Resumption(store, Duration.ZERO, "a", null);
    crashAt = 0.8;
    assertThatThrownBy(() -> run(scenario, always)).hasMessage("crash");
    crashAt = 2;

    String resumed = run(scenario, always);
    assertThat(progress.get(0)).isGreaterThan(0.7);
    assertThat(states).isEmpty();
    assertThat(resumed).isEqualTo(run(scenario, null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"daeti", "ostar", "multirate"})
  void anS2SweepSharesItsStartWithTheSameBitsAndSnapshots(String method) {
    List<Scenario> sweep =
        List.of(
            Scenarios.of(
                S1_S2,
                "solver.method=" + method,
                "stimuli.s2.start=80 ms",
                "stimuli.s2.where={y: [0 mm, 2 mm]}"),
            Scenarios.of(S1_S2, "solver.method=" + method),
            Scenarios.of(S1_S2, "solver.method=" + method, "stimuli.s1.amplitude=61 pA/pF"));
    SharedStart start = new SharedStart("b", 70);
    assertThat(SharedStart.of(Map.of("a", sweep.get(0), "b", sweep.get(1), "c", sweep.get(2))))
        .isEqualTo(Map.of("a", start, "b", start));

    Resumption first = new Resumption(store, Duration.ofHours(1), "a", start);
    assertThat(run(sweep.get(0), first)).isEqualTo(run(sweep.get(0), null));
    Resumption shared = new Resumption(store, Duration.ofHours(1), "b", start);
    String second = run(sweep.get(1), shared);
    assertThat(progress.get(0)).isGreaterThan(0.5);
    assertThat(second).isEqualTo(run(sweep.get(1), null));
    assertThat(states).hasSize(1);

    states.values().forEach(state -> state[state.length / 2] ^= 1);
    assertThat(run(sweep.get(1), shared)).isEqualTo(second);
    assertThat(progress.get(0)).isLessThan(0.1);
  }

  @Test
  void aCheckpointIsFoundByItsRunIdThoughTheFilesHaveMoved() {
    crashAt = 0.8;
    assertThatThrownBy(
            () -> run(Scenarios.of(S1_S2), new Resumption(store, Duration.ZERO, "a", null)))
        .hasMessage("crash");
    crashAt = 2;

    Scenario moved = Scenarios.of(S1_S2, "tissue.model=elsewhere/quick.mmt");
    String other = run(moved, new Resumption(store, Duration.ZERO, "b", null));
    assertThat(progress.get(0)).isLessThan(0.1);
    assertThat(run(moved, new Resumption(store, Duration.ZERO, "a", null))).isEqualTo(other);
    assertThat(progress.get(0)).isGreaterThan(0.7);
  }

  @Test
  void runsWhoseRegionsComeInAnotherOrderShareNothing() {
    String slow = "regions.slow={where: {}, diffusion: 0.0001 cm^2/ms}";
    String fast = "regions.fast={where: {}, diffusion: 0.0003 cm^2/ms}";
    assertThat(
            SharedStart.of(
                Map.of("a", Scenarios.of(S1_S2, slow, fast), "b", Scenarios.of(S1_S2, fast, slow))))
        .isEmpty();
  }

  /** The run's measurements, and the hashes of its files. */
  private String run(Scenario scenario, Resumption resumption) {
    Map<String, String> files = new TreeMap<>();
    progress.clear();
    DoubleConsumer watch =
        done -> {
          progress.add(done);
          if (done > crashAt) {
            throw new IllegalStateException("crash");
          }
        };
    Artifacts artifacts =
        (name, content) -> files.put(name, new Digest().add(bytes(content)).hex());
    return bits(
            Simulation.run(
                scenario,
                new RunContext(1, Scenarios.FILES, Scenarios.CACHE, watch, artifacts, resumption)))
        + files;
  }

  private static byte[] bytes(Artifacts.Content content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private final Resumption.Store store =
      new Resumption.Store() {
        @Override
        public InputStream open(String key) {
          return states.containsKey(key) ? new ByteArrayInputStream(states.get(key)) : null;
        }

        @Override
        public void save(String key, Artifacts.Content state) {
          states.put(key, bytes(state));
        }

        @Override
        public void delete(String key) {
          states.remove(key);
        }
      };
}
