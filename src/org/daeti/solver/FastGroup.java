package org.daeti.solver;

import java.util.List;
import java.util.stream.Stream;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.SplitStepper;

/** The fast cells of one kind that react alike: with the whole model, or split. */
final class FastGroup {
  /** In fast steps. With a bound, the method converges as they shrink. */
  private static final int LONGEST_HOLD = 5;

  final WorkTiles work;

  /** The fast steps for each step of the whole model. */
  final int hold;

  // One for each thread, in whichever list applies.
  private final List<Kernel.Stepper> whole;
  private final List<SplitStepper> split;

  private FastGroup(int kind, Kernel kernel, double dt, int hold, int threads) {
    this.hold = hold;
    work = new WorkTiles(kind, kernel);
    whole = Stream.generate(() -> kernel.stepper(dt)).limit(hold == 1 ? threads : 0).toList();
    split =
        Stream.generate(() -> kernel.splitStepper(dt, hold))
            .limit(hold == 1 ? 0 : threads)
            .toList();
  }

  /** Cells whose whole model takes each fast step. */
  static FastGroup whole(int kind, Kernel kernel, MultirateSteps steps, int threads) {
    return new FastGroup(kind, kernel, steps.fastStep(), 1, threads);
  }

  /** Cells in which only the upstroke's own current takes each, if the model allows that. */
  static FastGroup split(int kind, Kernel kernel, MultirateSteps steps, int threads) {
    int hold = Math.min(LONGEST_HOLD, Stepping.stepsWithin(kernel.longestHold(), steps.fastStep()));
    // No hold may be open when a multirate step ends.
    while (steps.fastSteps() % hold != 0) {
      hold--;
    }
    return new FastGroup(kind, kernel, steps.fastStep(), hold, threads);
  }

  /**
   * Takes fast step number {@code index} of the run.
   *
   * @param before the potential before the step's diffusion, by node
   */
  void react(FastTile fast, long index, double[] before, int member) {
    Tile tile = fast.cells;
    if (hold == 1) {
      whole.get(member).advance(tile.states, tile.count, 1);
      return;
    }
    if (index % hold == 0) {
      split.get(member).hold(tile.states, tile.count, fast.trend, fast.held);
      fast.beginHold(before);
    }
    split.get(member).advance(tile.states, tile.count, fast.held);
    if ((index + 1) % hold == 0) {
      fast.endHold();
    }
  }
}
