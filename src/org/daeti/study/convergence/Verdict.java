package org.daeti.study.convergence;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.daeti.scenario.FibrosisSpec;
import org.daeti.scenario.Scenario;
import org.daeti.solver.Method;
import org.daeti.study.convergence.Estimate.Limit;
import org.daeti.study.convergence.Estimate.Unknown;
import org.daeti.table.RunRows;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** Decides whether the runs of a series solve one problem, and if so extrapolates them. */
final class Verdict {
  private Verdict() {}

  /** The levels are in order, finest first. */
  static Estimate of(RefinedSetting varied, Observable metric, List<Level> levels) {
    // Coarse runs may block or fail. If a fine one does, the limit may be a block too.
    List<Level> sound = levels.stream().takeWhile(level -> metric.flaw(level) == null).toList();
    if (sound.size() < Math.min(3, levels.size())) {
      return new Unknown("one of the finest runs " + metric.flaw(levels.get(sound.size())));
    }
    String confounder = confounder(varied, sound);
    if (confounder != null) {
      return new Unknown(confounder);
    }
    if (varied == RefinedSetting.STEP) {
      List<Level> alike = steppedAlike(sound);
      if (alike.size() < Math.min(3, sound.size())) {
        return new Unknown(
            "the cells take adaptive substeps; use shorter steps, or the method ost");
      }
      sound = alike;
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
      RefinedSetting varied, Observable metric, List<Level> levels, ToDoubleFunction<Level> size) {
    return Richardson.of(
        levels.stream()
            .map(
                level ->
                    new Richardson.Point(
                        size.applyAsDouble(level),
                        Objects.requireNonNull(metric.in(level)),
                        Noise.of(varied, metric, level)))
            .toList(),
        varied.formalOrder());
  }

  /** What else changes from run to run, though the scenarios do not show it. */
  private static @Nullable String confounder(RefinedSetting varied, List<Level> levels) {
    Scenario scenario = levels.get(0).scenario();
    if (varied.inSpace() && scenario.solver().subgrid()) {
      return "with solver.subgrid the error is no power of the spacing; compare the values";
    }
    if (differ(levels, RunRows::resultsVersion)) {
      return "the runs have different results versions; run the study with --recompute";
    }
    if (differ(levels, row -> row.get("diffusion_along_cm2_per_ms"))
        || differ(levels, row -> row.get("diffusion_across_cm2_per_ms"))) {
      return "the diffusion is fitted to a velocity anew for each run; give the diffusion itself";
    }
    Method method = scenario.solver().method();
    if (varied == RefinedSetting.STEP && method == Method.MULTIRATE) {
      return "the error of multirate is no power of solver.dt; vary solver.fast_step";
    }
    if (!varied.inSpace()) {
      return null;
    }
    FibrosisSpec fibrosis = scenario.fibrosis();
    if (fibrosis != null && fibrosis.fraction() > 0) {
      return "the fibrosis is random, and differs from mesh to mesh";
    }
    if (scenario.purkinje() != null) {
      return "the Purkinje trees are random, and differ from mesh to mesh";
    }
    return method == Method.OST ? null : stepTooLong(scenario, levels);
  }

  /**
   * Past the stable step a method cuts its step or takes substeps of diffusion, and its error in
   * time then changes with the mesh by several percent.
   */
  private static @Nullable String stepTooLong(Scenario scenario, List<Level> levels) {
    double stable =
        levels.stream()
            .map(level -> level.row().number("dt_stable_ms"))
            .mapToDouble(step -> step == null ? Double.POSITIVE_INFINITY : step)
            .min()
            .orElseThrow();
    if (Sizes.asked(scenario).fastStep() <= stable) {
      return null;
    }
    return "the error in time changes with the mesh; set %s to %s ms or less"
        .formatted(
            scenario.solver().method() == Method.MULTIRATE ? "solver.fast_step" : "solver.dt",
            BigDecimal.valueOf(stable)
                .round(new MathContext(2, RoundingMode.DOWN))
                .toPlainString());
  }

  /**
   * The finest runs, up to the first whose cells took more substeps. The count of substeps jumps
   * with the step, and the error with it.
   */
  private static List<Level> steppedAlike(List<Level> levels) {
    double finest = cellStepsPerStep(levels.get(0).row());
    return levels.stream()
        .takeWhile(level -> Math.abs(cellStepsPerStep(level.row()) - finest) <= 1e-6 * finest)
        .toList();
  }

  private static double cellStepsPerStep(TableRow row) {
    double steps =
        Objects.requireNonNull(row.number("simulated_ms"))
            / Objects.requireNonNull(row.number("dt_ms"));
    return Objects.requireNonNull(row.number("cell_steps")) / Math.rint(steps);
  }

  private static boolean differ(List<Level> levels, Function<TableRow, @Nullable Object> cell) {
    return levels.stream().map(Level::row).map(cell).distinct().count() > 1;
  }
}
