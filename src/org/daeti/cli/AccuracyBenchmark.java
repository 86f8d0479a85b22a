package org.daeti.cli;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.api.Results;
import org.daeti.api.Row;
import org.daeti.api.Study;

/** Error against time on the slab of Niederer et al. (2011), on one thread. */
final class AccuracyBenchmark {
  /** In ms: when the far corner activates on ever finer meshes. */
  private static final double CONVERGED = 42.3;

  /** After a run for the JIT, a case is repeated for the median if that takes under so many s. */
  private static final double PATIENCE = 3;

  private static final int REPEATS = 5;

  private static final String SLAB =
      """
      scenario:
        mesh: {type: box, size: [20 mm, 7 mm, 3 mm], spacing: 0.5 mm}
        tissue: {model: tentusscher2006, cell_type: epi, diffusion: 0.095298 mm^2/ms, anisotropy: 0.13196}
        stimuli:
          corner:
            where: {x: [0 mm, 1.5 mm], y: [0 mm, 1.5 mm], z: [0 mm, 1.5 mm]}
            duration: 2 ms
            amplitude: 35.714 pA/pF
        solver: {method: multirate}
        duration: 60 ms
        record: {activation_threshold: 0 mV, probes: {p8: [20 mm, 7 mm, 3 mm]}}
      """;

  /** A mesh, and a duration in ms that lets the wave cross it. */
  record Case(boolean subgrid, double spacingMm, int duration) {
    String name() {
      return "slab at " + spacingMm + " mm for " + duration + " ms" + (subgrid ? ", subgrid" : "");
    }
  }

  /**
   * @param setup the seconds before the first step, which include the calibration
   * @param error of the far corner's activation, relative
   */
  record Timing(double setup, double solve, double error) {}

  /** The finest come first, so that the JIT has finished before the short ones. */
  static final List<Case> CASES =
      List.of(
          new Case(false, 0.2, 65),
          new Case(false, 0.25, 75),
          new Case(false, 0.5, 145),
          new Case(true, 0.2, 65),
          new Case(true, 0.25, 60),
          new Case(true, 0.5, 60),
          new Case(true, 0.7, 60),
          new Case(true, 1, 60));

  private AccuracyBenchmark() {}

  static Timing time(Case slab) {
    Study study =
        Study.parse(SLAB)
            .set("solver.subgrid", Boolean.toString(slab.subgrid))
            .set("mesh.spacing", slab.spacingMm + " mm")
            .set("duration", slab.duration + " ms")
            .threads(1);
    Timing first = once(study);
    int repeats = first.solve * REPEATS < PATIENCE ? REPEATS : 1;
    return Stream.generate(() -> once(study))
        .limit(repeats)
        .sorted(Comparator.comparingDouble(Timing::solve))
        .toList()
        .get(repeats / 2);
  }

  private static Timing once(Study study) {
    Results results = study.run();
    Row run = results.table("runs").get(0);
    double corner = results.table("probes").get(0).number("lat_ms");
    return new Timing(run.number("setup_s"), run.number("solve_s"), corner / CONVERGED - 1);
  }
}
