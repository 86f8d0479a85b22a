package org.daeti.solver.multirate;

import org.daeti.solver.reaction.Tile;
import org.daeti.solver.subgrid.TileDrive;
import org.jspecify.annotations.Nullable;

/** A work tile of fast cells, and what goes with them, by lane, through one multirate step. */
final class FastTile {
  final FastGroup group;
  final Tile cells;
  final @Nullable TileDrive drive;

  /** The change of potential over the last slow-current step. */
  final double[] trend;

  /** What the slow currents add to the potential in each fast step of this slow-current step. */
  final double[] slowIncrement;

  private final double[] atSlowCurrentStart;
  private final double[] sumOverDiffusionStep;

  FastTile(FastGroup group, Tile cells, double[] trendByNode, @Nullable TileDrive drive) {
    this.drive = drive;
    this.group = group;
    this.cells = cells;
    trend = new double[cells.count];
    for (int lane = 0; lane < cells.count; lane++) {
      trend[lane] = trendByNode[cells.nodes[lane]];
    }
    slowIncrement = new double[cells.count];
    atSlowCurrentStart = new double[cells.count];
    sumOverDiffusionStep = new double[cells.count];
  }

  void beginSlowCurrentStep(double[] v) {
    for (int lane = 0; lane < cells.count; lane++) {
      atSlowCurrentStart[lane] = v[cells.nodes[lane]];
    }
  }

  void endSlowCurrentStep() {
    for (int lane = 0; lane < cells.count; lane++) {
      trend[lane] = cells.states[lane] - atSlowCurrentStart[lane];
    }
  }

  void storeTrend(double[] byNode) {
    for (int lane = 0; lane < cells.count; lane++) {
      byNode[cells.nodes[lane]] = trend[lane];
    }
  }

  /** Counts the cells' potential, which their neighbours see in this micro step. */
  void addToMean() {
    for (int lane = 0; lane < sumOverDiffusionStep.length; lane++) {
      sumOverDiffusionStep[lane] += cells.states[lane];
    }
  }

  /** Likewise where they see another, as they see the mean of a stiff row's substeps. */
  void addToMean(double[] v) {
    for (int lane = 0; lane < cells.count; lane++) {
      sumOverDiffusionStep[lane] += v[cells.nodes[lane]];
    }
  }

  /** Writes the mean over a diffusion step of so many micro steps, and starts the next. */
  void storeMean(double[] v, int microSteps) {
    for (int lane = 0; lane < cells.count; lane++) {
      v[cells.nodes[lane]] = sumOverDiffusionStep[lane] / microSteps;
      sumOverDiffusionStep[lane] = 0;
    }
  }
}
