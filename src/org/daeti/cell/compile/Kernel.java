package org.daeti.cell.compile;

/**
 * A compiled cell model with values for its parameters. Safe to share between threads.
 *
 * <p>Cells are stepped in tiles: one array holds up to {@link #TILE} cells, state {@code s} of cell
 * {@code c} at {@code s * STRIDE + c}. State 0 is the membrane potential in mV. One more column
 * after the states holds each cell's stimulus in pA/pF, positive to depolarise.
 *
 * <p>Each step limit is found by trial when it is first asked for, and suits this kernel's own
 * values. If no step is stable, asking throws a {@link org.daeti.input.BadInputException}.
 */
public interface Kernel {
  int TILE = 128;

  /** A cache line more than {@link #TILE}, so that columns do not compete for cache sets. */
  int STRIDE = TILE + 8;

  int states();

  /** The model's own initial state, in a new array. */
  double[] initialState();

  /** The longest step that resolves the upstroke, in ms: the method's dt_0. */
  double safeStep();

  /** The longest step, in ms, that is stable and accurate outside the upstroke. */
  double longestStep();

  /**
   * The longest step, in ms, that is stable and accurate for a {@link #midpointStepper} outside the
   * upstroke, if {@link MultirateRules#stepAfterUpstroke} is kept to as well.
   */
  default double longestMidpointStep() {
    return longestStep();
  }

  /**
   * The longest macro step, in ms, that is accurate within a beat; 0 if none is. A macro step is a
   * midpoint one that follows the potential: that has moved on an extrapolated current, and the
   * states then catch up at its mean.
   */
  default double longestMacroStep() {
    return 0;
  }

  /** The longest macro step, in ms, that is stable; for cells at rest. */
  default double longestRestingStep() {
    return 0;
  }

  /** The longest slow-current step of a {@link #splitStepper}, in ms; 0 if it cannot be split. */
  default double longestSlowCurrentStep() {
    return 0;
  }

  /** Whether whole tiles are stepped with vector instructions, at least once the JIT is warm. */
  default boolean vectorised() {
    return false;
  }

  /**
   * Starts to warm the vector code up in the background, for a caller that expects a long run and
   * has other work first. Otherwise that starts once scalar code has done enough to warrant it.
   */
  default void prepare() {}

  /** A new stepper for steps of {@code dt} ms, for one thread at a time. */
  Stepper stepper(double dt);

  /**
   * A stepper for long steps outside the upstroke. Currents see each gate at the middle of the step
   * and not at its start, which removes most of the error.
   */
  default Stepper midpointStepper(double dt) {
    return stepper(dt);
  }

  /** A stepper for upstrokes, with {@code steps} steps of {@code dt} ms to a slow-current step. */
  default SplitStepper splitStepper(double dt, int steps) {
    throw new IllegalStateException("this model cannot be split");
  }

  default double[] newTile() {
    return new double[(states() + 1) * STRIDE];
  }

  /**
   * Steps tiles of cells. Once warm, it allocates only to fit a row of a table for the first time.
   */
  interface Stepper {
    /**
     * Takes {@code steps} steps on the first {@code cells} cells of a tile. A cell's result depends
     * on its own column alone, to the bit. The states in the other lanes may hold anything, and may
     * be overwritten.
     */
    void advance(double[] tile, int cells, int steps);
  }
}
