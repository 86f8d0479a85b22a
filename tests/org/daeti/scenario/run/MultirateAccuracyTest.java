package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultirateAccuracyTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "tissue.cell_type=epi",
        "tissue={model: ohara2011-tt, cell_type: epi, diffusion: 0.0017 cm^2/ms}",
        // Splitting the long step shortened the APD here by several ms.
        "fibrosis={fraction: 0.1, seed: 2, model: maccannell2007, diffusion: 0.0007 cm^2/ms}",
        "stimuli.s2={where: {x: [5.5 mm, 6 mm]}, start: 6.25 ms, amplitude: 100 pA/pF}"
      })
  void multirateGivesTheAnswerOfOstInAFractionOfTheSteps(String setting) {
    RunResult ost = run("ost", setting);
    RunResult multirate = run("multirate", setting);

    Comparison errors = Comparison.of(multirate.comparand(), ost.comparand());
    assertThat(errors.eLat()).isLessThan(1e-3);
    assertThat(Math.abs(errors.cvError())).isLessThan(0.005);
    assertThat(ost.summary().apd90MeanMs()).isGreaterThan(100);
    assertThat(multirate.nodes().apd90Ms()).containsExactly(ost.nodes().apd90Ms(), within(0.5));
    assertThat(multirate.summary().cellSteps()).isLessThan(ost.summary().cellSteps() / 12);
  }

  private static RunResult run(String method, String setting) {
    return Scenarios.run(
        Scenarios.CABLE, "duration=360 ms", "record.maps=true", "solver.method=" + method, setting);
  }
}
