package org.daeti.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.daeti.cell.compile.Kernel;

/**
 * The nodes at a wavefront during one multirate step. Their cells are packed into work tiles, and
 * they diffuse and react in short ticks while all other nodes stand still.
 */
final class FastNodes {
  private final Monodomain problem;
  private final MultirateSteps steps;
  private final Cells cells;
  private final Diffusion diffusion;
  private final Team team;
  private final List<? extends Observer> observers;
  private final StimulusField stimuli;
  private final List<WorkTiles> byKind;
  private final List<List<Kernel.Stepper>> steppers;
  private final List<Tile> tiles = new ArrayList<>();
  private final double[] sum;
  private BitSet nodes = new BitSet();
  private StiffRows stiff;

  FastNodes(
      Monodomain problem,
      MultirateSteps steps,
      Cells cells,
      Diffusion diffusion,
      Team team,
      List<? extends Observer> observers) {
    this.problem = problem;
    this.steps = steps;
    this.cells = cells;
    this.diffusion = diffusion;
    this.team = team;
    this.observers = observers;
    stimuli = new StimulusField(problem.stimuli(), problem.nodeCount());
    List<Kernel> kernels = problem.kinds().stream().map(CellKind::kernel).toList();
    byKind =
        IntStream.range(0, kernels.size()).mapToObj(k -> new WorkTiles(k, kernels.get(k))).toList();
    double dt = steps.tick() * steps.ticksPerReaction();
    steppers =
        IntStream.range(0, team.size())
            .mapToObj(member -> kernels.stream().map(kernel -> kernel.stepper(dt)).toList())
            .toList();
    sum = new double[problem.nodeCount()];
    stiff = stiffAmongThem();
  }

  /** Takes the cells of these nodes out of their home tiles. */
  void gather(BitSet fast) {
    nodes = fast;
    stiff = stiffAmongThem();
    byKind.forEach(WorkTiles::clear);
    for (int node = fast.nextSetBit(0); node >= 0; node = fast.nextSetBit(node + 1)) {
      if (problem.kindOfNode()[node] != Monodomain.NO_CELL) {
        byKind.get(problem.kindOfNode()[node]).add(node);
      }
    }
    tiles.clear();
    byKind.forEach(work -> tiles.addAll(work.tiles()));
    forEachTile(
        tile -> {
          cells.gather(tile);
          tile.loadStimulus(stimuli.current());
        });
  }

  /** Brings the cells home. Slow cells are never stimulated. */
  void scatter() {
    forEachTile(
        tile -> {
          tile.clearStimulus();
          cells.scatter(tile);
        });
  }

  int count() {
    return tiles.stream().mapToInt(tile -> tile.count).sum();
  }

  int count(int kind) {
    return byKind.get(kind).tiles().stream().mapToInt(tile -> tile.count).sum();
  }

  /**
   * Runs the ticks of one pass, from tick number {@code first} of the run. It leaves the nodes'
   * mean over the pass as their potential: slow neighbours then gain exactly the charge that these
   * lost.
   */
  void stepAhead(long first) {
    for (int t = 0; t < steps.ticksPerPass(); t++) {
      tick(first + t + 1, t == 0);
    }
    double[] v = diffusion.potential();
    forEachTile(
        tile -> {
          for (int lane = 0; lane < tile.count; lane++) {
            v[tile.nodes[lane]] = sum[tile.nodes[lane]] / steps.ticksPerPass();
          }
        });
  }

  /** Gives the nodes their own potential back, after a slow step has overwritten it. */
  void land() {
    double[] v = diffusion.potential();
    forEachTile(tile -> tile.storePotential(v));
  }

  /** Advances to the end of tick number {@code tick}, counted from 1. */
  private void tick(long tick, boolean opensPass) {
    double time = tick * steps.tick();
    boolean reacts = tick % steps.ticksPerReaction() == 0;
    if (reacts && stimuli.moveTo((tick - steps.ticksPerReaction()) * steps.tick(), time)) {
      forEachTile(tile -> tile.loadStimulus(stimuli.current()));
    }
    double[] v = diffusion.potential();
    stiff.stepAhead(v);
    team.forEach(
        tiles.size(),
        (member, t) -> {
          Tile tile = tiles.get(t);
          for (int lane = 0; lane < tile.count; lane++) {
            int node = tile.nodes[lane];
            sum[node] = opensPass ? v[node] : sum[node] + v[node];
          }
          diffusion.preview(steps.tick(), tile.nodes, tile.count);
        });
    double[] diffused = diffusion.previewed();
    stiff.land(diffused);
    team.forEach(
        tiles.size(),
        (member, t) -> {
          Tile tile = tiles.get(t);
          tile.loadPotential(diffused);
          if (reacts) {
            steppers.get(member).get(tile.kind).advance(tile.states, tile.count, 1);
          }
          tile.storePotential(v);
          if (reacts && !closesStep(tick)) {
            observers.forEach(observer -> observer.observeNodes(time, v, tile.nodes, tile.count));
          }
        });
    if (reacts && !closesStep(tick)) {
      observers.forEach(observer -> observer.observeSubstep(time, v, nodes::get));
    }
  }

  /** The solver itself shows the end of a step. */
  private boolean closesStep(long tick) {
    return tick % ((long) steps.passes() * steps.ticksPerPass()) == 0;
  }

  private StiffRows stiffAmongThem() {
    int[] candidates = Arrays.stream(steps.stiff()).filter(nodes::get).toArray();
    return new StiffRows(diffusion.matrix(), candidates, steps.limits(), steps.tick());
  }

  private void forEachTile(Consumer<Tile> work) {
    team.forEach(tiles.size(), (member, t) -> work.accept(tiles.get(t)));
  }
}
