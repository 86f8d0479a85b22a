package org.daeti.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The convergence table of a real cable, against a run that is much finer than any in it. */
class CableConvergenceTest {
  private static final String CV = "cv_cm_per_ms";
  private static final String CABLE =
      """
      name: cable
      scenario:
        mesh: {type: box, size: [6 mm], spacing: 0.2 mm}
        tissue: {model: tentusscher2006, diffusion: 0.001 cm^2/ms}
        stimuli: {s1: {where: {x: [0 mm, 1 mm]}, duration: 2 ms, amplitude: 50 pA/pF}}
        solver: {method: ost, dt: 0.0005 ms}
        duration: 12 ms
        record:
          velocity: {from: [3 mm], to: [5 mm]}
          probes: {far: [5 mm]}
      """;

  @Test
  void theSpeedIsOfSecondOrderInSpace() {
    Row finest = finest("mesh.spacing: [0.1 mm, 0.0625 mm, 0.04 mm]", CV);
    Results finer = Study.parse(CABLE).set("mesh.spacing", "0.0125 mm").threads(1).run();

    assertThat(finest.number("order")).isCloseTo(2, within(0.25));
    assertNear(finest, finer.table("runs").get(0).number(CV));
  }

  @Test
  void anActivationTimeIsOfFirstOrderInTime() {
    Row finest = finest("solver.dt: [0.01 ms, 0.005 ms, 0.002 ms]", "lat_ms");
    Results finer = Study.parse(CABLE).set("solver.dt", "0.0001 ms").threads(1).run();

    assertThat(finest.text("probe")).isEqualTo("far");
    assertThat(finest.number("order")).isCloseTo(1, within(0.15));
    assertNear(finest, finer.table("probes").get(0).number("lat_ms"));
  }

  @Test
  void aStudyThatRefinesNothingHasNoRows() {
    assertThat(Study.parse(CABLE).set("duration", "1 ms").run().table("convergence")).isEmpty();
  }

  private static Row finest(String sweep, String metric) {
    List<Row> rows =
        Study.parse(CABLE + "sweep: {" + sweep + "}").threads(1).run().table("convergence").stream()
            .filter(row -> row.text("metric").equals(metric))
            .toList();
    assertThat(rows).hasSize(3);
    return rows.get(2);
  }

  /** Extrapolation must remove three quarters of the finest run's error, and know what is left. */
  private static void assertNear(Row finest, double truth) {
    assertThat(finest.number("extrapolated"))
        .isCloseTo(truth, within(Math.abs(finest.number("value") - truth) / 4))
        .isCloseTo(truth, within(finest.number("uncertainty")));
  }
}
