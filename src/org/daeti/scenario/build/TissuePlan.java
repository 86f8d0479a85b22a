package org.daeti.scenario.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.daeti.cell.CellModel;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.FibrosisSpec;
import org.daeti.scenario.RegionSpec;
import org.daeti.scenario.Scenario;
import org.daeti.tissue.Diffusivity;
import org.daeti.tissue.Fibrosis;
import org.daeti.tissue.PatchField;
import org.daeti.tissue.Selection;
import org.daeti.tissue.TissueLayout;
import org.jspecify.annotations.Nullable;

/**
 * Which cell sits at each node and how each element conducts: first the tissue, then each region in
 * turn, then fibrosis. Nothing is compiled or paced for it, unless velocities must be tuned.
 */
public final class TissuePlan {
  /** A kind of cell under the name that the nodes table gives it. */
  public record CellType(String name, CellRecipe recipe) {}

  static final List<String> LAYERS = List.of("endo", "mid", "epi");

  private final Setup setup;
  private final Geometry geometry;
  private final TissueLayout layout;
  private final List<CellType> types = new ArrayList<>();
  private final Map<String, Diffusivity> diffusion = new LinkedHashMap<>();

  /** Each node's index into {@link #LAYERS}, if the heart has them. */
  private final byte @Nullable [] layers;

  public TissuePlan(Setup setup) {
    this.setup = setup;
    geometry = setup.geometry();
    Scenario scenario = setup.scenario();
    Heart heart = geometry.heart();
    layers = heart == null ? null : heart.cellTypes();
    int[] all = IntStream.range(0, geometry.mesh().nodeCount()).toArray();

    CellRecipe cells = setup.cells().tissue();
    Diffusivity base =
        Couplings.ofTissue(scenario.tissue(), Couplings.tuner("tissue", cells, setup));
    layout = new TissueLayout(geometry.mesh(), geometry.fibers(), base);
    paint(all, cells, setup.cells().model(cells).name());
    if (!setup.singleCell()) {
      diffusion.put("tissue", base);
    }
    scenario.regions().forEach((name, region) -> region(name, region, base));
    if (scenario.fibrosis() != null) {
      fibrosis(scenario.fibrosis(), all);
    }
  }

  public Conductivity conductivity() {
    return layout.conductivity();
  }

  public List<CellType> types() {
    return types;
  }

  /** An index into {@link #types}, or {@link TissueLayout#SCAR}. */
  public int[] typeOfNode() {
    return setup.singleCell() ? new int[] {0, TissueLayout.SCAR} : layout.kindOfNode();
  }

  /**
   * The coefficients under {@code tissue}, which a single cell lacks, and each {@code
   * regions.NAME}.
   */
  public Map<String, Diffusivity> diffusion() {
    return diffusion;
  }

  /** Whether a model can follow a heart's layers. */
  public static boolean hasLayers(CellModel model) {
    return model.cellTypes().keySet().containsAll(LAYERS);
  }

  /** Puts cells at some nodes; where their type is left open, a heart's layers decide it. */
  private void paint(int[] nodes, CellRecipe recipe, String nameWithoutTypes) {
    CellModel model = setup.cells().model(recipe);
    int first = types.size();
    byte[] layerOfNode = layers;
    if (layerOfNode != null && recipe.cellType() == null && hasLayers(model)) {
      LAYERS.forEach(layer -> types.add(new CellType(layer, recipe.ofType(layer))));
      layout.cells(nodes, node -> first + layerOfNode[node]);
    } else {
      String usual = model.cellTypes().keySet().stream().findFirst().orElse(nameWithoutTypes);
      types.add(new CellType(Objects.requireNonNullElse(recipe.cellType(), usual), recipe));
      layout.cells(nodes, node -> first);
    }
  }

  private void region(String name, RegionSpec region, Diffusivity base) {
    String path = "regions." + name;
    Selection part = geometry.select(path + ".where", region.where());
    if (region.scar()) {
      layout.scar(part.elements());
      return;
    }
    CellRecipe cells = setup.cells().region(path, region);
    paint(part.nodes(), cells, name);
    Diffusivity own = Couplings.of(region, base, Couplings.tuner(path, cells, setup));
    layout.conduct(part.elements(), own);
    diffusion.put(path, own);
  }

  private void fibrosis(FibrosisSpec spec, int[] all) {
    Mesh mesh = geometry.mesh();
    int[] candidates =
        spec.where() == null ? all : geometry.select("fibrosis.where", spec.where()).nodes();
    int[] fibroblasts =
        switch (spec.pattern()) {
          case DIFFUSE -> Fibrosis.diffuse(mesh, candidates, spec.fraction(), spec.seed());
          case PATCHY -> {
            double length = Objects.requireNonNull(spec.correlationLength());
            PatchField field = new PatchField(spec.seed(), length, spec.elongation());
            yield Fibrosis.patchy(mesh, candidates, spec.fraction(), field, geometry.fibers());
          }
        };
    int type = types.size();
    types.add(new CellType("fibroblast", setup.cells().fibroblast(spec)));
    layout.cells(fibroblasts, node -> type);
    layout.weakenAround(fibroblasts, spec.diffusion(), spec.anisotropy());
  }
}
