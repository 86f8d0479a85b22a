package org.daeti.solver.multirate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.daeti.cell.Potentials;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Team;
import org.daeti.solver.TissueState;
import org.daeti.solver.Workspace;
import org.daeti.solver.diffusion.Diffusion;
import org.daeti.solver.diffusion.Rows;
import org.daeti.solver.diffusion.StiffRows;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.reaction.StimulusField;
import org.daeti.solver.reaction.Tile;
import org.daeti.solver.subgrid.SubgridFront;
import org.daeti.solver.subgrid.TileDrive;
import org.jspecify.annotations.Nullable;

/**
 * The nodes at a wavefront during one multirate step. Their cells are packed into work tiles, and
 * they diffuse and react in micro steps while all other nodes stand still.
 */
final class FastNodes {
  /** In fast steps: often enough to place an upstroke within a microsecond or so. */
  private static final int SHOWN_EVERY = 2;

  private static final int ROWS_PER_PATCH = 256;

  private final Monodomain problem;
  private final MultirateSteps steps;
  private final Cells cells;
  private final Diffusion diffusion;
  private final TissueState state;
  private final Team team;
  private final @Nullable SubgridFront subgrid;
  private final FastObservers observers;
  private final StimulusField stimuli;

  /**
   * For each kind, the cells that are not yet excited and then those that are. Only the former are
   * split, because calcium release follows the upstroke and is itself fast.
   */
  private final List<FastGroup> groups = new ArrayList<>();

  /** Each node's {@link FastTile#trend}, between steps. */
  private final double[] trend;

  private FastTile[] tiles = new FastTile[0];

  /** In the order of the nodes and not by tile, since neighbours are often in different groups. */
  private Rows.Patch[] patches = new Rows.Patch[0];

  private BitSet nodes = new BitSet();
  private StiffRows stiff;
  private long cellSteps;

  FastNodes(
      Workspace workspace,
      MultirateSteps steps,
      Diffusion diffusion,
      @Nullable SubgridFront subgrid) {
    this.subgrid = subgrid;
    this.steps = steps;
    this.diffusion = diffusion;
    problem = workspace.problem();
    state = workspace.state();
    cells = workspace.cells();
    team = workspace.team();
    observers = new FastObservers(workspace.observers());
    stimuli = new StimulusField(problem.stimuli(), problem.nodeCount());
    for (int kind = 0; kind < cells.kindCount(); kind++) {
      groups.add(FastGroup.split(kind, cells.kernel(kind), steps, team.size()));
      groups.add(FastGroup.whole(kind, cells.kernel(kind), steps, team.size()));
    }
    trend = new double[problem.nodeCount()];
    stiff = stiffAmongThem();
  }

  /** Takes the cells of these nodes out of their home tiles, for the step from {@code time}. */
  void gather(BitSet fast, double time) {
    nodes = fast;
    stiff = stiffAmongThem();
    double[] v = state.potential();
    groups.forEach(group -> group.work.clear());
    int[] ascending = fast.stream().toArray();
    for (int node : ascending) {
      boolean excited = v[node] >= Potentials.DEPOLARISED;
      groups.get(2 * problem.kindOfNode()[node] + (excited ? 1 : 0)).work.add(node);
      trend[node] = excited ? 0 : trend[node];
    }
    List<Supplier<FastTile>> packing = new ArrayList<>();
    for (FastGroup group : groups) {
      for (Tile tile : group.work.tiles()) {
        packing.add(() -> pack(group, tile, time));
        cellSteps += (long) tile.count * (steps.fastSteps() / group.stepsPerSlowCurrentStep);
      }
    }
    tiles = new FastTile[packing.size()];
    team.forEach(tiles.length, (member, t) -> tiles[t] = packing.get(t).get());
    observers.makeRoomFor(tiles.length);
    layOutRows(ascending);
  }

  /** Brings the cells home. Slow cells are never stimulated. */
  void scatter() {
    team.forEach(
        tiles.length,
        (member, t) -> {
          FastTile tile = tiles[t];
          observers.flush(t, tile.cells);
          tile.storeTrend(trend);
          tile.cells.clearStimulus();
          cells.scatter(tile.cells);
        });
  }

  /**
   * Runs the micro steps of one diffusion step, from micro step number {@code first} of the run. It
   * leaves the nodes' mean over the diffusion step as their potential: slow neighbours then gain
   * exactly the charge that these lost.
   */
  void stepAhead(long first) {
    for (int t = 0; t < steps.microStepsPerDiffusionStep(); t++) {
      takeMicroStep(first + t + 1);
    }
    forEachTile(tile -> tile.storeMean(state.potential(), steps.microStepsPerDiffusionStep()));
  }

  /** Gives the nodes their own potential back, after a slow step has overwritten it. */
  void land() {
    forEachTile(tile -> tile.cells.storePotential(state.potential()));
  }

  /** The steps of whole models; those of an upstroke's current alone do not count. */
  long cellSteps() {
    return cellSteps;
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add("fast.trend", saved -> saved.array(trend));
    checkpoint.add("fast.cell_steps", saved -> cellSteps = saved.value(cellSteps));
  }

  private FastTile pack(FastGroup group, Tile tile, double time) {
    cells.gather(tile);
    tile.loadPotential(state.potential());
    tile.loadStimulus(stimuli.current());
    TileDrive drive = subgrid == null ? null : TileDrive.of(subgrid, tile, time, steps.microStep());
    return new FastTile(group, tile, trend, drive);
  }

  private void layOutRows(int[] ascending) {
    patches = new Rows.Patch[(ascending.length + ROWS_PER_PATCH - 1) / ROWS_PER_PATCH];
    team.forEach(
        patches.length,
        (member, p) -> {
          int end = Math.min(ascending.length, (p + 1) * ROWS_PER_PATCH);
          patches[p] = diffusion.patch(Arrays.copyOfRange(ascending, p * ROWS_PER_PATCH, end));
        });
  }

  /** Advances to the end of micro step {@code number}, counted from 1. */
  private void takeMicroStep(long number) {
    double time = number * steps.microStep();
    boolean reacts = number % steps.microStepsPerReaction() == 0;
    long reactions = number / steps.microStepsPerReaction();
    // The solver itself shows the end of a step.
    boolean shown = reacts && reactions % steps.fastSteps() != 0;
    if (reacts
        && stimuli.moveTo((number - steps.microStepsPerReaction()) * steps.microStep(), time)) {
      forEachTile(tile -> tile.cells.loadStimulus(stimuli.current()));
    }
    double[] v = state.potential();
    stiff.stepAhead(state);
    team.forEach(patches.length, (member, p) -> diffusion.preview(patches[p], steps.microStep()));
    double[] diffused = state.nextPotential();
    stiff.land(diffused);
    team.forEach(
        tiles.length,
        (member, t) -> {
          Tile tile = tiles[t].cells;
          if (stiff.isEmpty()) {
            tiles[t].addToMean();
          } else {
            tiles[t].addToMean(v);
          }
          TileDrive drive = tiles[t].drive;
          if (drive == null) {
            tile.loadPotential(diffused);
          } else {
            drive.load(diffused);
          }
          if (reacts) {
            tiles[t].group.react(tiles[t], reactions - 1, v, member);
          }
          if (drive != null) {
            drive.finish(time, member);
          }
          tile.storePotential(v);
          if (shown && reactions % SHOWN_EVERY == 0) {
            observers.showTile(t, tile, time, v);
          }
        });
    if (shown) {
      observers.showSubstep(time, v, nodes::get);
    }
  }

  private StiffRows stiffAmongThem() {
    int[] candidates = Arrays.stream(steps.stiff()).filter(nodes::get).toArray();
    return new StiffRows(diffusion.matrix(), candidates, steps.limits(), steps.microStep());
  }

  private void forEachTile(Consumer<FastTile> work) {
    team.forEach(tiles.length, (member, t) -> work.accept(tiles[t]));
  }
}
