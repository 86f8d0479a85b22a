package org.daeti.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.daeti.cell.compile.Kernel;

/**
 * Lets the tiles that are at rest or on a plateau react only once in several multirate steps.
 *
 * <p>Through such a stride, a cell's current is extrapolated from its last two. Its states stand
 * still, and catch up at the end, at the mean potential. They are never ahead of time, so a wave or
 * a stimulus can cut a stride short at any step.
 */
final class CalmTiles {
  /** In steps. With a bound, the method converges as dt shrinks. */
  private static final int LONGEST_STRIDE = 16;

  /** In mV/ms. Slower than this, a cell that is not excited is at rest. */
  private static final double RESTING = 0.01;

  /** In mV: how far the change of current may bend the potential's course within a stride. */
  private static final double MOST_BEND = 0.03;

  private static final int TILES_PER_TASK = 8;

  private final Cells cells;
  private final Team team;
  private final double dt;
  private final Wavefront wavefront;
  private final Diffusion diffusion;
  private final Steppers steppers;

  /** By node, in mV/ms: the ionic current over the tile's last stride. */
  private final double[] lastCurrent;

  // By tile, in steps. A stride of 0 is a step with fast nodes, whose current is not known.
  private final int[] stride;
  private final int[] lastStride;
  private final int[] elapsed;

  private final BitSet holdingFastNodes = new BitSet();
  private final long[] cellSteps;

  CalmTiles(Cells cells, Team team, double dt, Wavefront wavefront, Diffusion diffusion) {
    this.cells = cells;
    this.team = team;
    this.dt = dt;
    this.wavefront = wavefront;
    this.diffusion = diffusion;
    steppers = new Steppers(cells, team, (kernel, steps) -> kernel.centredStepper(steps * dt));
    lastCurrent = new double[diffusion.potential().length];
    stride = new int[cells.tiles().size()];
    lastStride = new int[stride.length];
    elapsed = new int[stride.length];
    cellSteps = new long[stride.length];
  }

  /**
   * Ends the strides that are over or hold fast nodes, and begins new ones.
   *
   * @return the tiles that are not calm, and must react in this step
   */
  List<Tile> advance(BitSet fast) {
    holdingFastNodes.clear();
    for (int node = fast.nextSetBit(0); node >= 0; node = fast.nextSetBit(node + 1)) {
      holdingFastNodes.set(cells.tileOf(node));
    }
    team.forEach(
        (stride.length + TILES_PER_TASK - 1) / TILES_PER_TASK,
        (member, task) -> {
          int end = Math.min(stride.length, (task + 1) * TILES_PER_TASK);
          for (int t = task * TILES_PER_TASK; t < end; t++) {
            if (++elapsed[t] >= stride[t] || holdingFastNodes.get(t)) {
              renew(t, member);
            }
          }
        });
    List<Tile> restless = new ArrayList<>();
    for (int t = 0; t < stride.length; t++) {
      if (stride[t] <= 1) {
        restless.add(cells.tiles().get(t));
      }
    }
    return restless;
  }

  long cellSteps() {
    return Arrays.stream(cellSteps).sum();
  }

  void exchange(SavedState saved) {
    saved.arrays(lastCurrent, diffusion.matrix().source());
    saved.array(stride);
    saved.array(lastStride);
    saved.array(elapsed);
    long total = saved.value(cellSteps());
    cellSteps[0] += total - cellSteps();
  }

  private void renew(int t, int member) {
    Tile tile = cells.tiles().get(t);
    if (stride[t] > 1) {
      catchUp(tile, elapsed[t], member);
      cellSteps[t] += tile.count;
    }
    int ended = stride[t] == 0 ? 0 : elapsed[t];
    int before = lastStride[t];
    int next;
    if (holdingFastNodes.get(t)) {
      next = 0;
    } else {
      next = ended == 0 || before == 0 ? 1 : strideFor(tile, ended, before);
    }
    // Currents belong to the middles of their strides.
    double reach = next > 1 ? (double) (ended + next) / (before + ended) : 0;
    double[] source = diffusion.matrix().source();
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      double current = source[node];
      source[node] = current + reach * (current - lastCurrent[node]);
      lastCurrent[node] = current;
    }
    if (next > 1) {
      tile.loadPotential(diffusion.potential());
    }
    lastStride[t] = ended;
    stride[t] = next;
    elapsed[t] = 0;
  }

  /** Steps a tile, which holds the potential of its stride's start, and finds its true current. */
  private void catchUp(Tile tile, int steps, int member) {
    double[] v = diffusion.potential();
    double[] source = diffusion.matrix().source();
    for (int lane = 0; lane < tile.count; lane++) {
      tile.states[lane] = 0.5 * (tile.states[lane] + v[tile.nodes[lane]]);
      source[tile.nodes[lane]] = tile.states[lane];
    }
    steppers.get(member, tile.kind, steps).advance(tile.states, tile.count, 1);
    double perMs = 1 / (steps * dt);
    for (int lane = 0; lane < tile.count; lane++) {
      source[tile.nodes[lane]] = (tile.states[lane] - source[tile.nodes[lane]]) * perMs;
    }
  }

  private int strideFor(Tile tile, int ended, int before) {
    Kernel kernel = cells.kernel(tile.kind);
    double[] v = diffusion.potential();
    double[] source = diffusion.matrix().source();
    double youngest = Double.POSITIVE_INFINITY;
    double steepest = 0;
    double turn = 0;
    boolean excited = false;
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      double age = wavefront.age(node);
      double slope = Math.abs(wavefront.slope(node));
      double change = Math.abs(source[node] - lastCurrent[node]);
      // Math.min and Math.max are several times slower.
      youngest = age < youngest ? age : youngest;
      steepest = slope > steepest ? slope : steepest;
      turn = change > turn ? change : turn;
      excited |= v[node] >= Wavefront.EXCITED;
    }
    double curvature = turn / (0.5 * (before + ended) * dt);
    boolean resting = steepest < RESTING && !excited;
    double longest =
        Math.min(
            resting ? kernel.longestRestingStep() : kernel.longestCalmStep(),
            Math.min(Kernel.calmStep(youngest, steepest), Math.sqrt(MOST_BEND / curvature)));
    return Math.min(Stepping.stepsWithin(longest, dt), Math.min(2 * ended, LONGEST_STRIDE));
  }
}
