package org.daeti.scenario.build;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.daeti.cell.CellModel;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.Kernels;
import org.daeti.cell.library.CellModels;
import org.daeti.cell.library.ModelHints;
import org.daeti.input.InputFiles;
import org.daeti.protocol.CellThreshold;
import org.daeti.protocol.Pacing;
import org.daeti.protocol.SingleCell;
import org.daeti.scenario.CellChoice;
import org.daeti.scenario.Drug;
import org.daeti.scenario.FibrosisSpec;
import org.daeti.scenario.PrepacingSpec;
import org.daeti.scenario.Pulses;
import org.daeti.scenario.RegionSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.TissueSpec;
import org.daeti.scenario.cache.Digest;
import org.daeti.scenario.cache.ReadFiles;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.solver.CellKind;

/** Turns a scenario's choices of cells into models, kernels and starting states, each made once. */
public final class CellLibrary {
  /**
   * @param digest of the equations, whatever file they came from
   */
  private record Loaded(CellModel model, String digest, List<String> files) {}

  /** About what a model, or a kernel with its voltage tables, holds. */
  private static final long MODEL_BYTES = 1 << 20;

  private static final long KERNEL_BYTES = 8 << 20;

  private final Scenario scenario;
  private final InputFiles files;
  private final SetupCache cache;

  public CellLibrary(Scenario scenario, InputFiles files, SetupCache cache) {
    this.scenario = scenario;
    this.files = files;
    this.cache = cache;
  }

  /** The cells outside all regions. */
  public CellRecipe tissue() {
    TissueSpec tissue = scenario.tissue();
    return changed(
        "tissue", CellRecipe.plain(source(tissue.model(), tissue)), tissue, tissue.drugs());
  }

  /** A region's cells: the tissue's with its own changes, unless it names another model. */
  public CellRecipe region(String path, RegionSpec region) {
    TissueSpec tissue = scenario.tissue();
    if (region.model() != null && !isTissueModel(path, region.model(), region)) {
      return changed(
          path, CellRecipe.plain(source(region.model(), region)), region, region.drugs());
    }
    Map<String, Drug> drugs = new LinkedHashMap<>(tissue.drugs());
    drugs.putAll(region.drugs());
    CellRecipe undrugged =
        changed("tissue", CellRecipe.plain(source(tissue.model(), tissue)), tissue, Map.of());
    return changed(path, undrugged, region, drugs);
  }

  /** The same equations are the same model, however the path to them is written. */
  private boolean isTissueModel(String path, String model, RegionSpec region) {
    TissueSpec tissue = scenario.tissue();
    return model.equals(tissue.model())
        || equations(path, source(model, region))
            .equals(equations("tissue", source(tissue.model(), tissue)));
  }

  private String equations(String path, CellRecipe.ModelSource source) {
    return Faults.blame(path + ".model", () -> load(CellRecipe.plain(source)).digest());
  }

  public CellRecipe fibroblast(FibrosisSpec fibrosis) {
    return changed(
        "fibrosis",
        CellRecipe.plain(source(fibrosis.model(), fibrosis)),
        fibrosis,
        fibrosis.drugs());
  }

  private static CellRecipe.ModelSource source(String model, CellChoice choice) {
    return new CellRecipe.ModelSource(
        model, new ModelHints(choice.membranePotential(), choice.stimulusCurrent()));
  }

  private CellRecipe changed(
      String path, CellRecipe base, CellChoice choice, Map<String, Drug> drugs) {
    CellModel model = Faults.blame(path + ".model", () -> model(base));
    String type = choice.cellType() == null ? base.cellType() : choice.cellType();
    Faults faults = new Faults();
    if (type != null && !model.cellTypes().containsKey(type)) {
      faults.check(
          () -> Faults.blame(path + ".cell_type", () -> model.variant(type, Map.of(), Map.of())));
    }
    SortedMap<String, Double> set = new TreeMap<>(base.set());
    set.putAll(resolved(path + ".set", model, choice.set(), faults));
    SortedMap<String, Double> scale = new TreeMap<>(base.scale());
    multiply(scale, resolved(path + ".scale", model, choice.scale(), faults));
    new TreeMap<>(drugs)
        .forEach(
            (name, drug) -> {
              String key =
                  (choice.drugs().containsKey(name) ? path : "tissue")
                      + ".drugs."
                      + name
                      + ".block";
              multiply(scale, resolved(key, model, drug.remaining(), faults));
            });
    faults.throwIfAny();
    return new CellRecipe(base.source(), type, scale, set);
  }

  private static void multiply(Map<String, Double> scale, Map<String, Double> factors) {
    factors.forEach((name, factor) -> scale.merge(name, factor, (a, b) -> a * b));
  }

  /** The same values under the variables' full names. */
  private static Map<String, Double> resolved(
      String path, CellModel model, Map<String, Double> values, Faults faults) {
    Map<String, Double> full = new TreeMap<>();
    values.forEach(
        (typed, value) ->
            faults.check(
                () -> {
                  String name = Faults.blame(path + "." + typed, () -> model.fullName(typed));
                  if (full.put(name, value) != null) {
                    throw new ScenarioException(
                        path + "." + typed, name + " is here twice, under two names; remove one");
                  }
                }));
    return full;
  }

  /** The model before any changes. */
  public CellModel model(CellRecipe recipe) {
    return load(recipe).model();
  }

  /** The files that the model came from. */
  public List<String> filesOf(CellRecipe recipe) {
    return load(recipe).files();
  }

  private Loaded load(CellRecipe recipe) {
    CellRecipe.ModelSource source = recipe.source();
    return cache.get(
        source,
        Loaded.class,
        loaded -> MODEL_BYTES,
        () -> {
          ReadFiles seen = new ReadFiles(files);
          CellModel model = CellModels.load(source.nameOrPath(), seen, source.hints());
          return new Loaded(model, new Digest().add(model).hex(), seen.paths());
        });
  }

  /** The kernel for tissue. */
  public Kernel kernel(CellRecipe recipe) {
    return kernel(
        recipe, scenario.mesh() == null ? KernelOptions.Mode.SCALAR : scenario.solver().kernel());
  }

  /** The kernel for a cell alone. */
  Kernel loneKernel(CellRecipe recipe) {
    return kernel(recipe, KernelOptions.Mode.SCALAR);
  }

  private Kernel kernel(CellRecipe recipe, KernelOptions.Mode mode) {
    KernelOptions options = new KernelOptions(mode, scenario.solver().tables());
    return cache.get(
        List.of(recipe, options),
        Kernel.class,
        kernel -> KERNEL_BYTES,
        () ->
            Kernels.compile(
                model(recipe).variant(recipe.cellType(), recipe.scale(), recipe.set()), options));
  }

  /** Whether the model as published has action potentials, so that no drug changes who counts. */
  boolean excitable(CellRecipe recipe) {
    CellRecipe plain = CellRecipe.plain(recipe.source());
    return cache.get(
        plain, Boolean.class, unused -> 0, () -> CellThreshold.excitable(loneKernel(plain)));
  }

  /** The state at time 0, in an array that other runs share. */
  double[] startingState(CellRecipe recipe) {
    PrepacingSpec spec = scenario.prepacing();
    if (spec == null || spec.beats() == 0) {
      return kernel(recipe).initialState();
    }
    Double amplitude = spec.amplitude();
    Digest key =
        describe(recipe, new Digest().add("prepacing"))
            .add(
                new double[] {
                  spec.cycleLength(),
                  spec.beats(),
                  spec.duration(),
                  amplitude == null ? -1 : amplitude
                });
    return cache.stored(key, () -> Faults.during("prepacing", () -> prepace(recipe, spec)));
  }

  private double[] prepace(CellRecipe recipe, PrepacingSpec spec) {
    Kernel kernel = loneKernel(recipe);
    Pulse pulse =
        spec.amplitude() == null
            ? Pacing.usualPulse(kernel, spec.duration())
            : new Pulse(0, spec.duration(), excitable(recipe) ? spec.amplitude() : 0);
    return Pacing.steadyState(kernel, pulse, spec.cycleLength(), spec.beats());
  }

  /** The cell as the first stimulus finds it, on which thresholds and speeds are measured. */
  CellKind rested(CellRecipe recipe) {
    double[] state =
        SingleCell.adaptive(loneKernel(recipe))
            .run(startingState(recipe), List.of(), Pulses.restBeforeFirst(scenario));
    return new CellKind(kernel(recipe), state);
  }

  /** Adds all that decides how such a cell behaves from a given state. */
  public Digest describe(CellRecipe recipe, Digest digest) {
    digest
        .add(load(recipe).digest())
        .add(String.valueOf(recipe.cellType()))
        .add(scenario.solver().tables() ? 1 : 0);
    return digest.add(recipe.scale()).add(recipe.set());
  }
}
