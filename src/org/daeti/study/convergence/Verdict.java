package org.daeti.study.convergence;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.daeti.scenario.FibrosisSpec;
import org.daeti.scenario.Scenario;
import org.daeti.study.convergence.Estimate.Limit;
import org.daeti.study.convergence.Estimate.Unknown;
import org.daeti.table.RunRows;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** Decides whether the runs of a series solve one problem, and if so extrapolates them. */
final class Verdict {
  private Verdict() {}

  /** The levels are in order, finest first. */
  static Estimate of(Discretisation varied, Metric metric, List<Level> levels) {
    // Coarse runs may block or fail. If a fine one does, the limit may be a block too.
    List<Level> sound = levels.stream().takeWhile(level -> metric.flaw(level) == null).toList();
    if (sound.size() < Math.min(3, levels.size())) {
      return new Unknown("one of the finest runs " + metric.flaw(levels.get(sound.size())));
    }
    String confounder = confounder(varied, sound);
    if (confounder != null) {
      return new Unknown(confounder);
    }
    Estimate estimate = fit(varied, metric, sound, Level::size);
    if (!(estimate instanceof Limit limit)) {
      return estimate;
    }
    // The sides of a box are stretched unequally, and any of them may be the one that matters.
    double uncertainty = limit.uncertainty();
    for (int i = 0; i < sound.get(0).sizes().size(); i++) {
      int side = i;
      if (!(fit(varied, metric, sound, level -> level.sizes().get(side)) instanceof Limit other)) {
        return new Unknown(
            "the sides of the box are refined unequally; use spacings that divide them");
      }
      uncertainty =
          Math.max(
              uncertainty,
              other.uncertainty() + Math.abs(other.extrapolated() - limit.extrapolated()));
    }
    return new Limit(limit.order(), limit.extrapolated(), uncertainty);
  }

  private static Estimate fit(
      Discretisation varied, Metric metric, List<Level> levels, ToDoubleFunction<Level> size) {
    return Richardson.of(
        levels.stream()
            .map(
                level ->
                    new Richardson.Point(
                        size.applyAsDouble(level),
                        Objects.requireNonNull(metric.in(level)),
                        metric.noise(level)))
            .toList(),
        varied.formalOrder());
  }

  /** What else changes from run to run, though the scenarios do not show it. */
  private static @Nullable String confounder(Discretisation varied, List<Level> levels) {
    Scenario scenario = levels.get(0).scenario();
    if (differ(levels, RunRows::resultsVersion)) {
      return "the runs have different results versions; run the study with --recompute";
    }
    if (differ(levels, row -> row.get("diffusion_along_cm2_per_ms"))
        || differ(levels, row -> row.get("diffusion_across_cm2_per_ms"))) {
      return "the diffusion is fitted to a velocity anew for each run; give the diffusion itself";
    }
    if (!varied.inSpace()) {
      return null;
    }
    if (Objects.equals(Discretisation.settings(scenario).get("solver.subgrid"), true)) {
      return "with solver.subgrid the error is no power of the spacing; compare the values";
    }
    FibrosisSpec fibrosis = scenario.fibrosis();
    if (fibrosis != null && fibrosis.fraction() > 0) {
      return "the fibrosis is random, and differs from mesh to mesh";
    }
    if (scenario.purkinje() != null) {
      return "the Purkinje trees are random, and differ from mesh to mesh";
    }
    return differ(levels, row -> row.get("dt_ms"))
        ? "the time step changes with the mesh; set a solver.dt that the finest mesh allows"
        : null;
  }

  private static boolean differ(List<Level> levels, Function<TableRow, @Nullable Object> cell) {
    return levels.stream().map(Level::row).map(cell).distinct().count() > 1;
  }
}
