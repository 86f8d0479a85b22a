package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.daeti.PublicData;
import org.daeti.scenario.record.Comparison;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.api.Test;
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
        "solver.dt=0.1 ms",
        "mesh.spacing=500 um",
        "stimuli.s2={where: {x: [5.5 mm, 6 mm]}, start: 6.25 ms, amplitude: 100 pA/pF}"
      })
  void multirateGivesTheAnswerOfOstInAFractionOfTheSteps(String setting) {
    RunResult ost = run("ost", setting, "solver.dt=0.01 ms");
    RunResult multirate = run("multirate", setting);

    Comparison errors = Comparison.of(multirate.comparand(), ost.comparand());
    assertThat(errors.eLat()).isLessThan(1e-3);
    assertThat(Math.abs(errors.cvError())).isLessThan(0.005);
    assertThat(ost.summary().apd90MeanMs()).isGreaterThan(100);
    assertThat(multirate.nodes().apd90Ms()).containsExactly(ost.nodes().apd90Ms(), within(0.5));
    assertThat(multirate.summary().cellSteps()).isLessThan(ost.summary().cellSteps() / 12);
  }

  /** Calm steps that were only checked for stability lengthened these by 0.7 to 1.7 ms. */
  @ParameterizedTest
  @ValueSource(strings = {"ToRORd_dynCl_endo", "iyer_2004", "mahajan_shiferaw_2008"})
  void otherModelsKeepTheirApd(String name) {
    String[] settings = {
      "tissue={model: '%s', diffusion: 0.001 cm^2/ms}"
          .formatted(PublicData.path("cell-models/" + name + ".cellml")),
      "duration=450 ms"
    };
    double[] apd = run("ost", settings).nodes().apd90Ms();
    assertThat(apd[15]).isGreaterThan(100);
    assertThat(run("multirate", settings).nodes().apd90Ms()).containsExactly(apd, within(0.5));
  }

  @Test
  void stimuliWakeCalmTissueOnThePlateauInDiastoleAndAtRest() {
    String train =
        "stimuli.s2={where: {x: [0 mm, 1 mm]}, start: 151.3 ms, period: 263.1 ms, count: 4,"
            + " amplitude: 100 pA/pF}";
    String late = "stimuli.s3={where: {x: [5 mm, 6 mm]}, start: 1800.7 ms, amplitude: 100 pA/pF}";
    var expected = run("ost", train, late, "duration=2150 ms").probes();
    var beats = run("multirate", train, late, "duration=2150 ms").probes();

    assertThat(beats).hasSameSizeAs(expected).hasSizeGreaterThan(3);
    for (int i = 0; i < beats.size(); i++) {
      assertThat(beats.get(i).latMs()).isCloseTo(expected.get(i).latMs(), within(0.05));
      assertThat(beats.get(i).apd90Ms()).isCloseTo(expected.get(i).apd90Ms(), within(0.5));
    }
  }

  private static RunResult run(String method, String... settings) {
    Stream<String> common =
        Stream.of("duration=360 ms", "record.maps=true", "solver.method=" + method);
    return Scenarios.run(
        Scenarios.CABLE, Stream.concat(common, Stream.of(settings)).toArray(String[]::new));
  }
}
