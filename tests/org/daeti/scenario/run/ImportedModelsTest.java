package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.daeti.PublicData;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImportedModelsTest {
  static Stream<String> files() throws IOException {
    return Files.readAllLines(PublicData.path("cell-models/expected.csv")).stream()
        .skip(1)
        .map(row -> row.substring(0, row.indexOf(',')));
  }

  @ParameterizedTest
  @MethodSource("files")
  void carriesAWaveWithoutHandSettings(String file) {
    RunResult run =
        Scenarios.run(
            """
            mesh: {type: box, size: [6 mm], spacing: 200 um}
            tissue: {model: %s, diffusion: 0.001 cm^2/ms}
            stimuli: {s1: {where: {x: [0 mm, 0.6 mm]}, start: 5 ms, times_threshold: 2}}
            duration: 50 ms
            record: {probes: {end: [6 mm]}, velocity: {from: [2 mm], to: [4 mm]}}
            """
                .formatted(PublicData.path("cell-models/" + file)));
    assertThat(run.summary().error()).isNull();
    assertThat(run.summary().activatedFraction()).isEqualTo(1);
    assertThat(run.summary().cvCmPerMs()).isBetween(0.015, 0.15);
    assertThat(run.probes().get(0).vPeakMv()).isBetween(0.0, 65.0);
    assertThat(run.warnings()).isEmpty();
  }
}
