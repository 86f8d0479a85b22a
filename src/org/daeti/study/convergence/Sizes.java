package org.daeti.study.convergence;

import java.util.List;
import java.util.Objects;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Grid;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.MeshSource;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.table.TableRow;

/** The spacing or step that a run really used, which may not be what it asked for. */
final class Sizes {
  private Sizes() {}

  /** See {@link Level#sizes}. */
  static List<Double> used(
      Discretisation varied, Scenario scenario, TableRow row, InputFiles files, SetupCache cache) {
    return switch (varied) {
      case SPACING, REFINEMENT -> spacings(scenario, files, cache);
      case STEP -> List.of(step(scenario, row));
      case FAST_STEP -> List.of(Objects.requireNonNullElse(scenario.solver().fastStep(), 1.0));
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

  private static double step(Scenario scenario, TableRow row) {
    Double used = row.number("dt_ms");
    return used != null ? used : Objects.requireNonNullElse(scenario.solver().dt(), 1.0);
  }
}
