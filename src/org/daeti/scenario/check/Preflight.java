package org.daeti.scenario.check;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.Consistency;
import org.daeti.scenario.FibrosisSpec;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.build.Calibrations;
import org.daeti.scenario.build.CellLibrary;
import org.daeti.scenario.build.CellRecipe;
import org.daeti.scenario.build.Couplings;
import org.daeti.scenario.build.Faults;
import org.daeti.scenario.build.Geometry;
import org.daeti.scenario.build.Heart;
import org.daeti.scenario.build.MeshSource;
import org.daeti.scenario.build.Setup;
import org.daeti.scenario.cache.SetupCache;

/**
 * Finds the faults of a scenario, and its size, before any heavy work. What scenarios have in
 * common is kept in the cache, so checking thousands takes about as long as checking one.
 */
public final class Preflight {
  /**
   * What a scenario will take.
   *
   * @param cost roughly the CPU seconds, to order runs by
   * @param files every file that the scenario reads, companions and imports too
   */
  public record Report(
      long nodes,
      long elements,
      long memoryBytes,
      double cost,
      List<Problem> warnings,
      List<String> files) {}

  /** The longest array of element corners. */
  private static final double MOST_CORNERS = 2e9;

  private final Scenario scenario;
  private final InputFiles files;
  private final SetupCache cache;
  private final MeshSource source;
  private final CellLibrary cells;
  private final List<CellRecipe> recipes = new ArrayList<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();

  private Preflight(Scenario scenario, InputFiles files, SetupCache cache) {
    List<Problem> problems = Consistency.problems(scenario);
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    }
    this.scenario = scenario;
    this.files = files;
    this.cache = cache;
    source = MeshSource.of(scenario);
    cells = new CellLibrary(scenario, files, cache);
  }

  /**
   * Checks one scenario.
   *
   * @param heapBytes the memory that a run may take
   * @throws ScenarioException with every fault found
   */
  public static Report check(
      Scenario scenario, InputFiles files, SetupCache cache, long heapBytes) {
    Preflight preflight = new Preflight(scenario, files, cache.forOneRun());
    return preflight.report(heapBytes, preflight.source.draft());
  }

  /** The same for a run that is about to build its mesh anyway. */
  public static Report checkForRun(Scenario scenario, InputFiles files, SetupCache cache) {
    Preflight preflight = new Preflight(scenario, files, cache);
    return preflight.report(Runtime.getRuntime().maxMemory(), preflight.source);
  }

  private Report report(long heapBytes, MeshSource firstTried) {
    Faults faults = new Faults();
    checkCells(faults);
    int states =
        recipes.stream().mapToInt(recipe -> cells.model(recipe).states().size()).max().orElse(1);
    faults.check(
        () -> {
          requireRoom(source.size(files, cache), states, heapBytes);
          checkPlaces(firstTried);
        });
    if (!faults.any() && fitsHere(source)) {
      faults.check(
          () -> StepCheck.requireStable(scenario, () -> Setup.of(scenario, source, files, cache)));
    }
    faults.throwIfAny();

    MeshSource.Size size = source.size(files, cache);
    Set<String> read = new LinkedHashSet<>();
    if (scenario.mesh() instanceof MeshSpec.File) {
      MeshSource.Loaded loaded = source.load(files, cache);
      loaded.warnings().forEach(warning -> warnings.add(new Problem("mesh", warning)));
      read.addAll(loaded.files());
    }
    recipes.forEach(recipe -> read.addAll(cells.filesOf(recipe)));
    RunTime time = RunTime.of(scenario, states, Set.copyOf(recipes).size(), files, cache);
    warnings.addAll(
        CoarsenessWarnings.of(scenario, size, recipes.get(0), new Calibrations(cells, cache)));
    warnings.addAll(ScenarioWarnings.of(scenario, cells.model(recipes.get(0))));
    time.warning().ifPresent(warnings::add);
    return new Report(
        size.nodes(),
        size.elements(),
        Footprint.ofRun(scenario, size, states),
        time.solving(),
        List.copyOf(warnings),
        List.copyOf(read));
  }

  private void checkCells(Faults faults) {
    faults.check(() -> recipes.add(cells.tissue()));
    scenario
        .regions()
        .forEach(
            (name, region) ->
                faults.check(() -> recipes.add(cells.region("regions." + name, region))));
    FibrosisSpec fibrosis = scenario.fibrosis();
    if (fibrosis != null) {
      faults.check(() -> recipes.add(cells.fibroblast(fibrosis)));
    }
  }

  private void requireRoom(MeshSource.Size size, int states, long heapBytes) {
    long needed = Footprint.ofRun(scenario, size, states);
    boolean listable = size.corners() <= MOST_CORNERS;
    if (needed > heapBytes || !listable) {
      String path =
          scenario.mesh() instanceof MeshSpec.File file
              ? file.refine() == null ? "mesh.path" : "mesh.refine"
              : "mesh.spacing";
      throw new ScenarioException(
          scenario.mesh() == null ? "duration" : path,
          String.format(
              Locale.ROOT,
              "%,d nodes need about %,.2f GB of memory, and a run has %,.2f GB; use a coarser or smaller mesh%s",
              size.nodes(),
              (double) needed / 1e9,
              (double) heapBytes / 1e9,
              listable ? ", or a larger heap" : " (no heap holds over 2 billion element corners)"));
    }
  }

  /** A driver may have less memory than its executors, which then make these checks themselves. */
  private boolean fitsHere(MeshSource mesh) {
    return Footprint.ofRun(scenario, mesh.size(files, cache), 0) < Runtime.getRuntime().maxMemory();
  }

  /** What is found on a coarse draft of the mesh is there on the mesh; the reverse needs a look. */
  private void checkPlaces(MeshSource mesh) {
    if (scenario.mesh() == null || !fitsHere(mesh)) {
      return;
    }
    Geometry geometry = new Geometry(scenario, mesh, files, cache);
    Heart heart = geometry.heart();
    if (heart != null) {
      heart.warnings().forEach(warning -> warnings.add(new Problem("ventricles", warning)));
      if (scenario.purkinje() != null) {
        heart.network(scenario.purkinje());
      }
    }
    requireFibers(geometry.mesh());
    Faults misses = misses(geometry);
    if (misses.any() && !mesh.equals(source)) {
      checkPlaces(source);
    } else {
      misses.throwIfAny();
    }
  }

  private Faults misses(Geometry geometry) {
    Faults misses = new Faults();
    scenario
        .selections()
        .forEach((path, where) -> misses.check(() -> geometry.select(path, where)));
    scenario
        .record()
        .points()
        .forEach((path, point) -> misses.check(() -> geometry.locate(path, point)));
    scenario
        .regions()
        .forEach(
            (name, region) ->
                misses.check(
                    () -> {
                      String path = "regions." + name + ".where";
                      boolean needsElements =
                          region.scar() || region.ways() > 0 || region.anisotropy() != null;
                      if (needsElements
                          && geometry.select(path, region.where()).elements().length == 0) {
                        throw new ScenarioException(
                            path,
                            "holds no whole element, and scar and diffusion belong to elements; widen it");
                      }
                    }));
    return misses;
  }

  private void requireFibers(Mesh mesh) {
    FibrosisSpec fibrosis = scenario.fibrosis();
    boolean anisotropic =
        Couplings.guessed(scenario).stream().anyMatch(d -> d.along() != d.across())
            || (fibrosis != null && fibrosis.followsFibers());
    if (anisotropic
        && scenario.tissue().fibers() == null
        && mesh.fibers() == null
        && mesh.grid() == null
        && mesh.dimension() > 1) {
      throw new ScenarioException(
          "tissue.fibers",
          "anisotropy and elongated patches need fibers, and the mesh has none; give a direction such as [1, 0, 0], {file: ...} or {rule: doste2019}");
    }
  }
}
