package org.daeti.solver.multirate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.daeti.cell.Potentials;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.MultirateRules;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Stepping;
import org.daeti.solver.Team;
import org.daeti.solver.TissueState;
import org.daeti.solver.Workspace;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.reaction.Steppers;
import org.daeti.solver.reaction.Tile;

/**
 * Lets the tiles that are at rest or on a plateau react only once in several multirate steps.
 *
 * <p>Through such a macro step, a cell's current is extrapolated from its last two. Its states
 * stand still, and catch up at the end, at the mean potential. They are never ahead of time, so a
 * wave or a stimulus can cut a macro step short at any step.
 */
final class QuiescentTiles {
  /** In steps. With a bound, the method converges as dt shrinks. */
  private static final int LONGEST_MACRO_STEP = 16;

  /** In mV/ms. Slower than this, a cell that is not excited is at rest. */
  private static final double RESTING = 0.01;

  private static final int TILES_PER_TASK = 8;

  private final Cells cells;
  private final Team team;
  private final double dt;
  private final Wavefront wavefront;
  private final TissueState state;
  private final Steppers steppers;

  /** By node, in mV/ms: the ionic current over the tile's last macro step. */
  private final double[] lastCurrent;

  // By tile, in steps. A macro step of 0 is a step with fast nodes, whose current is not known.
  private final int[] macroStep;
  private final int[] lastMacroStep;
  private final int[] elapsed;

  private final BitSet holdingFastNodes = new BitSet();
  private final long[] cellSteps;

  QuiescentTiles(Workspace workspace, Wavefront wavefront) {
    this.wavefront = wavefront;
    cells = workspace.cells();
    team = workspace.team();
    dt = workspace.stepping().dt();
    state = workspace.state();
    steppers = new Steppers(cells, team, (kernel, steps) -> kernel.midpointStepper(steps * dt));
    lastCurrent = new double[state.nodeCount()];
    macroStep = new int[cells.tiles().size()];
    lastMacroStep = new int[macroStep.length];
    elapsed = new int[macroStep.length];
    cellSteps = new long[macroStep.length];
  }

  /**
   * Ends the macro steps that are over or hold fast nodes, and begins new ones.
   *
   * @return the tiles that are not quiescent, and must react in this step
   */
  List<Tile> advance(BitSet fast) {
    holdingFastNodes.clear();
    for (int node = fast.nextSetBit(0); node >= 0; node = fast.nextSetBit(node + 1)) {
      holdingFastNodes.set(cells.tileOf(node));
    }
    team.forEach(
        (macroStep.length + TILES_PER_TASK - 1) / TILES_PER_TASK,
        (member, task) -> {
          int end = Math.min(macroStep.length, (task + 1) * TILES_PER_TASK);
          for (int t = task * TILES_PER_TASK; t < end; t++) {
            if (++elapsed[t] >= macroStep[t] || holdingFastNodes.get(t)) {
              renew(t, member);
            }
          }
        });
    List<Tile> active = new ArrayList<>();
    for (int t = 0; t < macroStep.length; t++) {
      if (macroStep[t] <= 1) {
        active.add(cells.tiles().get(t));
      }
    }
    return active;
  }

  long cellSteps() {
    return Arrays.stream(cellSteps).sum();
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add("quiescent.last_current", saved -> saved.array(lastCurrent));
    checkpoint.add("membrane_rate", saved -> saved.array(state.membraneRate()));
    checkpoint.add("quiescent.macro_step", saved -> saved.array(macroStep));
    checkpoint.add("quiescent.last_macro_step", saved -> saved.array(lastMacroStep));
    checkpoint.add("quiescent.elapsed", saved -> saved.array(elapsed));
    checkpoint.add(
        "quiescent.cell_steps",
        saved -> {
          long total = saved.value(cellSteps());
          cellSteps[0] += total - cellSteps();
        });
  }

  private void renew(int t, int member) {
    Tile tile = cells.tiles().get(t);
    if (macroStep[t] > 1) {
      catchUp(tile, elapsed[t], member);
      cellSteps[t] += tile.count;
    }
    int ended = macroStep[t] == 0 ? 0 : elapsed[t];
    int before = lastMacroStep[t];
    int next;
    if (holdingFastNodes.get(t)) {
      next = 0;
    } else {
      next = ended == 0 || before == 0 ? 1 : macroStepFor(tile, ended, before);
    }
    double reach = next > 1 ? MultirateRules.extrapolationReach(before, ended, next) : 0;
    double[] rate = state.membraneRate();
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      double current = rate[node];
      rate[node] = MultirateRules.extrapolate(current, lastCurrent[node], reach);
      lastCurrent[node] = current;
    }
    if (next > 1) {
      tile.loadPotential(state.potential());
    }
    lastMacroStep[t] = ended;
    macroStep[t] = next;
    elapsed[t] = 0;
  }

  /**
   * Steps a tile, which holds the potential of its macro step's start, and finds its true current.
   */
  private void catchUp(Tile tile, int steps, int member) {
    double[] mean = state.nextPotential();
    double[] v = state.potential();
    double[] rate = state.membraneRate();
    for (int lane = 0; lane < tile.count; lane++) {
      tile.states[lane] = 0.5 * (tile.states[lane] + v[tile.nodes[lane]]);
      mean[tile.nodes[lane]] = tile.states[lane];
    }
    steppers.get(member, tile.kind, steps).advance(tile.states, tile.count, 1);
    double perMs = 1 / (steps * dt);
    for (int lane = 0; lane < tile.count; lane++) {
      rate[tile.nodes[lane]] = (tile.states[lane] - mean[tile.nodes[lane]]) * perMs;
    }
  }

  private int macroStepFor(Tile tile, int ended, int before) {
    Kernel kernel = cells.kernel(tile.kind);
    double[] v = state.potential();
    double[] rate = state.membraneRate();
    double youngest = Double.POSITIVE_INFINITY;
    double steepest = 0;
    double turn = 0;
    boolean excited = false;
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      double age = wavefront.age(node);
      double slope = Math.abs(wavefront.slope(node));
      double change = Math.abs(rate[node] - lastCurrent[node]);
      // Math.min and Math.max are several times slower.
      youngest = age < youngest ? age : youngest;
      steepest = slope > steepest ? slope : steepest;
      turn = change > turn ? change : turn;
      excited |= v[node] >= Potentials.DEPOLARISED;
    }
    double curvature = turn / (0.5 * (before + ended) * dt);
    boolean resting = steepest < RESTING && !excited;
    double longest =
        Math.min(
            resting ? kernel.longestRestingStep() : kernel.longestMacroStep(),
            MultirateRules.macroStep(youngest, steepest, curvature));
    return Math.min(Stepping.stepsWithin(longest, dt), Math.min(2 * ended, LONGEST_MACRO_STEP));
  }
}
