package org.daeti.scenario.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.daeti.cell.compile.Kernel;
import org.daeti.fem.Discretisation;
import org.daeti.fem.Slivers;
import org.daeti.fem.Softening;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.Problem;
import org.daeti.scenario.ScenarioException;
import org.daeti.solver.CellKind;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Stepping;
import org.daeti.tissue.TissueLayout;

/**
 * A tissue that is ready to run but for its stimuli: compiled, prepaced and assembled.
 *
 * @param recipes one for each of the problem's kinds
 * @param excitable the nodes whose cells have action potentials
 */
public record LiveTissue(
    TissuePlan plan,
    Monodomain problem,
    List<CellRecipe> recipes,
    BitSet excitable,
    Stepping stepping) {

  public static LiveTissue of(Setup setup, int threads) {
    TissuePlan plan = new TissuePlan(setup);
    CellLibrary cells = setup.cells();
    int[] typeOfNode = plan.typeOfNode();
    BitSet used =
        Indices.bits(Arrays.stream(typeOfNode).filter(type -> type != TissueLayout.SCAR).toArray());
    List<CellRecipe> recipes =
        used.stream().mapToObj(type -> plan.types().get(type).recipe()).distinct().toList();
    if (recipes.isEmpty()) {
      throw new ScenarioException("regions", "scar covers the whole mesh; leave some tissue");
    }
    int[] kindOfType =
        plan.types().stream().mapToInt(type -> recipes.indexOf(type.recipe())).toArray();
    int[] kindOfNode =
        Arrays.stream(typeOfNode)
            .map(type -> type == TissueLayout.SCAR ? Monodomain.NO_CELL : kindOfType[type])
            .toArray();

    Mesh mesh = setup.geometry().mesh();
    Discretisation discretisation = Slivers.assemble(mesh, plan.conductivity());
    List<Kernel> kernels = recipes.stream().map(cells::kernel).toList();
    Stepping stepping =
        Couplings.stepping(setup.scenario().solver(), discretisation.stableStep(), kernels);
    boolean costly = setup.scenario().prepacing() != null || setup.subgrid();
    if (threads > 1 && recipes.size() > 1 && costly) {
      prepareTogether(setup, recipes, threads);
    }
    List<CellKind> kinds = recipes.stream().map(recipe -> kind(setup, recipe)).toList();
    Monodomain problem =
        new Monodomain(mesh, plan.conductivity(), discretisation, kinds, kindOfNode, List.of());
    return new LiveTissue(
        plan, problem, recipes, excitableNodes(cells, recipes, kindOfNode), stepping);
  }

  /** What the user should know of how the tissue was made ready. */
  public List<Problem> warnings(Setup setup) {
    List<Problem> warnings = new ArrayList<>();
    Softening softening = problem.discretisation().softening();
    if (softening != null) {
      warnings.add(new Problem("mesh", softening.warning()));
    }
    for (TissuePlan.CellType type : plan.types()) {
      if (setup.subgrid()
          && recipes.contains(type.recipe())
          && setup.calibrations().failed(type.recipe())) {
        warnings.add(
            new Problem(
                "solver.subgrid",
                "the cells '"
                    + type.name()
                    + "' do not rest, or carry no wave even on a fine mesh, so they run uncorrected"));
      }
    }
    return warnings.stream().distinct().toList();
  }

  private static CellKind kind(Setup setup, CellRecipe recipe) {
    CellLibrary cells = setup.cells();
    return setup.calibrated(
        recipe, new CellKind(cells.kernel(recipe), cells.startingState(recipe)));
  }

  private static BitSet excitableNodes(
      CellLibrary cells, List<CellRecipe> recipes, int[] kindOfNode) {
    List<Boolean> excitable = recipes.stream().map(cells::excitable).toList();
    BitSet nodes = new BitSet();
    for (int node = 0; node < kindOfNode.length; node++) {
      nodes.set(node, kindOfNode[node] != Monodomain.NO_CELL && excitable.get(kindOfNode[node]));
    }
    return nodes;
  }

  /** Fills the cache on several threads. */
  private static void prepareTogether(Setup setup, List<CellRecipe> recipes, int threads) {
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, recipes.size()));
    try {
      List<Callable<CellKind>> tasks =
          recipes.stream().<Callable<CellKind>>map(recipe -> () -> kind(setup, recipe)).toList();
      for (Future<CellKind> done : pool.invokeAll(tasks)) {
        done.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    } finally {
      pool.shutdownNow();
    }
  }

  public boolean hasCell(int node) {
    return problem.kindOfNode()[node] != Monodomain.NO_CELL;
  }
}
