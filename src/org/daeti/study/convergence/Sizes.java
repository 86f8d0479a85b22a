package org.daeti.study.convergence;

import java.util.List;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Grid;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.MeshSource;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.solver.Stepping;
import org.daeti.table.TableRow;

/** The spacing or step that a run really used, which may not be what it asked for. */
final class Sizes {
  private Sizes() {}

  /** See {@link Level#sizes}. */
  static List<Double> used(
      RefinedSetting varied, Scenario scenario, TableRow row, InputFiles files, SetupCache cache) {
    return switch (varied) {
      case SPACING, REFINEMENT -> spacings(scenario, files, cache);
      case STEP -> List.of(step(scenario, row));
      case FAST_STEP -> List.of(asked(scenario).fastStep());
    };
  }

  private static List<Double> spacings(Scenario scenario, InputFiles files, SetupCache cache) {
    if (scenario.mesh() instanceof MeshSpec.Box box) {
      double[] sides = box.size().stream().mapToDouble(Double::doubleValue).toArray();
      var edges = Grid.fit(sides, box.spacing()).spacing();
      return List.of(edges.x(), edges.y(), edges.z()).subList(0, sides.length);
    }
    return List.of(
        scenario.mesh() instanceof MeshSpec.Generated generated
            ? generated.spacing()
            : MeshSource.of(scenario).size(files, cache).spacing());
  }

  /** A failed run has no step of its own, and counts with the one that it asked for. */
  private static double step(Scenario scenario, TableRow row) {
    Double used = row.number("dt_ms");
    return used != null ? used : asked(scenario).dt();
  }

  /** The steps of a scenario, unless its mesh or its cells need shorter ones. */
  static Stepping asked(Scenario scenario) {
    return scenario.solver().numerics().stepping(Double.POSITIVE_INFINITY, List.of());
  }
}
