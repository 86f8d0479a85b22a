package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.daeti.scenario.run.Scenarios.run;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.api.Test;

class CellScenarioTest {
  private static final String CELL =
      """
      tissue: {model: ohara2011-tt, cell_type: epi}
      prepacing: {cycle_length: 1000 ms}
      stimuli: {s1: {amplitude: 52 pA/pF}}
      duration: 400 ms
      """;

  @Test
  void aPrepacedCellHasTheSteadyStatesApd() {
    RunResult result = run(CELL);
    assertThat(result.summary().apd90MeanMs()).isCloseTo(227.2, withinPercentage(1));
    assertThat(result.summary().nodes()).isEqualTo(1);
    assertThat(result.summary().dtStableMs()).isNull();
    assertThat(result.summary().reentry()).isNull();
    assertThat(result.traces())
        .singleElement()
        .satisfies(trace -> assertThat(trace.timeMs()).hasSize(4001).endsWith(400));
  }

  @Test
  void anS2CountsFromTheLastS1AndShortensTheBeat() {
    RunResult result =
        run(
            CELL,
            "stimuli={s1: {amplitude: 52 pA/pF, period: 1000 ms, count: 2}, s2: {after: s1, start: 280 ms, amplitude: 52 pA/pF}}",
            "duration=1600 ms");
    assertThat(result.probes()).hasSize(3);
    RunResult.ProbeBeat s1 = result.probes().get(1);
    RunResult.ProbeBeat s2 = result.probes().get(2);
    assertThat(s2.latMs()).isBetween(1280.0, 1283.0);
    assertThat(s2.diastolicIntervalMs()).isCloseTo(280 - s1.apd90Ms(), within(1.0));
    assertThat(s2.apd90Ms()).isLessThan(s1.apd90Ms() - 5);
  }

  @Test
  void aFibroblastIsLeftToRest() {
    RunResult result = run(CELL, "tissue={model: maccannell2007}", "stimuli={}");
    assertThat(result.traces().get(0).vMv()[0]).isCloseTo(-49.61, within(0.01));
    assertThat(result.summary().activatedFraction()).isNull();
  }

  @Test
  void aSecondProcessTakesPrepacingAndThresholdsFromTheStoreUnlessItIsDamaged() {
    Map<String, byte[]> kept = new TreeMap<>();
    AtomicInteger saves = new AtomicInteger();
    SetupCache.Store store =
        new SetupCache.Store() {
          @Override
          public byte[] load(String key) {
            return kept.get(key);
          }

          @Override
          public void save(String key, byte[] value) {
            saves.incrementAndGet();
            kept.put(key, value);
          }
        };
    Scenario scenario = Scenarios.of(CELL, "prepacing.beats=2", "stimuli.s1={times_threshold: 2}");
    Supplier<String> fresh =
        () ->
            Scenarios.bits(
                Simulation.run(
                    scenario,
                    new RunContext(
                        1,
                        Scenarios.FILES,
                        new SetupCache(1 << 30, store),
                        done -> {},
                        Artifacts.NONE)));

    String first = fresh.get();
    assertThat(fresh.get()).isEqualTo(first);
    assertThat(saves).hasValue(2);
    kept.values().forEach(value -> value[3] ^= 1);
    assertThat(fresh.get()).isEqualTo(first);
    assertThat(saves).hasValue(4);
  }
}
