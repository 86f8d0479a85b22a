package org.daeti.solver.multirate;

import java.util.List;
import java.util.stream.Stream;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.SplitStepper;
import org.daeti.solver.Stepping;
import org.daeti.solver.reaction.Tile;
import org.daeti.solver.reaction.WorkTiles;

/** The fast cells of one kind that react alike: with the whole model, or split. */
final class FastGroup {
  /** In fast steps. With a bound, the method converges as they shrink. */
  private static final int LONGEST_SLOW_CURRENT_STEP = 5;

  final WorkTiles work;

  /** The fast steps for each step of the whole model, which renews the slow currents. */
  final int stepsPerSlowCurrentStep;

  // One for each thread, in whichever list applies.
  private final List<Kernel.Stepper> whole;
  private final List<SplitStepper> split;

  private FastGroup(int kind, Kernel kernel, double dt, int stepsPerSlowCurrentStep, int threads) {
    this.stepsPerSlowCurrentStep = stepsPerSlowCurrentStep;
    work = new WorkTiles(kind, kernel);
    whole =
        Stream.generate(() -> kernel.stepper(dt))
            .limit(stepsPerSlowCurrentStep == 1 ? threads : 0)
            .toList();
    split =
        Stream.generate(() -> kernel.splitStepper(dt, stepsPerSlowCurrentStep))
            .limit(stepsPerSlowCurrentStep == 1 ? 0 : threads)
            .toList();
  }

  /** Cells whose whole model takes each fast step. */
  static FastGroup whole(int kind, Kernel kernel, MultirateSteps steps, int threads) {
    return new FastGroup(kind, kernel, steps.fastStep(), 1, threads);
  }

  /** Cells in which only the upstroke's own current takes each, if the model allows that. */
  static FastGroup split(int kind, Kernel kernel, MultirateSteps steps, int threads) {
    int stepsPerSlowCurrentStep =
        Math.min(
            LONGEST_SLOW_CURRENT_STEP,
            Stepping.stepsWithin(kernel.longestSlowCurrentStep(), steps.fastStep()));
    // No slow-current step may be open when a multirate step ends.
    while (steps.fastSteps() % stepsPerSlowCurrentStep != 0) {
      stepsPerSlowCurrentStep--;
    }
    return new FastGroup(kind, kernel, steps.fastStep(), stepsPerSlowCurrentStep, threads);
  }

  /**
   * Takes fast step number {@code index} of the run.
   *
   * @param before the potential before the step's diffusion, by node
   */
  void react(FastTile fast, long index, double[] before, int member) {
    Tile tile = fast.cells;
    if (stepsPerSlowCurrentStep == 1) {
      whole.get(member).advance(tile.states, tile.count, 1);
      return;
    }
    if (index % stepsPerSlowCurrentStep == 0) {
      split.get(member).stepSlowCurrents(tile.states, tile.count, fast.trend, fast.slowIncrement);
      fast.beginSlowCurrentStep(before);
    }
    split.get(member).advance(tile.states, tile.count, fast.slowIncrement);
    if ((index + 1) % stepsPerSlowCurrentStep == 0) {
      fast.endSlowCurrentStep();
    }
  }
}
