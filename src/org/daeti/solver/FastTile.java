package org.daeti.solver;

import java.util.Arrays;

/** A work tile of fast cells, and what goes with them, by lane, through one multirate step. */
final class FastTile {
  final FastGroup group;
  final Tile cells;
  final Rows.Patch rows;

  /** The change of potential over the last hold. */
  final double[] trend;

  /** What the slow currents add to the potential in each fast step of this hold. */
  final double[] held;

  private final double[] atHoldStart;
  private final double[] sumOverPass;

  FastTile(FastGroup group, Tile cells, Diffusion diffusion, double[] trendByNode) {
    this.group = group;
    this.cells = cells;
    rows = diffusion.patch(Arrays.copyOf(cells.nodes, cells.count));
    trend = new double[cells.count];
    for (int lane = 0; lane < cells.count; lane++) {
      trend[lane] = trendByNode[cells.nodes[lane]];
    }
    held = new double[cells.count];
    atHoldStart = new double[cells.count];
    sumOverPass = new double[cells.count];
  }

  void beginHold(double[] v) {
    for (int lane = 0; lane < cells.count; lane++) {
      atHoldStart[lane] = v[cells.nodes[lane]];
    }
  }

  void endHold() {
    for (int lane = 0; lane < cells.count; lane++) {
      trend[lane] = cells.states[lane] - atHoldStart[lane];
    }
  }

  void storeTrend(double[] byNode) {
    for (int lane = 0; lane < cells.count; lane++) {
      byNode[cells.nodes[lane]] = trend[lane];
    }
  }

  /** Counts the potential that the neighbours see in this tick. */
  void addToMean(double[] v) {
    for (int lane = 0; lane < cells.count; lane++) {
      sumOverPass[lane] += v[cells.nodes[lane]];
    }
  }

  /** Writes the mean over a pass of so many ticks, and starts the next. */
  void storeMean(double[] v, int ticks) {
    for (int lane = 0; lane < cells.count; lane++) {
      v[cells.nodes[lane]] = sumOverPass[lane] / ticks;
      sumOverPass[lane] = 0;
    }
  }
}
