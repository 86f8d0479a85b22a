package org.daeti.cell.compile.stepper;

import org.daeti.cell.compile.Kernel;
import org.jspecify.annotations.Nullable;

/** Takes whichever code is faster at the moment, since both give the same bits. */
public final class SwitchingStepper implements Kernel.Stepper {
  /** Fewer cells than this are stepped as fast one by one. */
  private static final int FEWEST_FOR_VECTORS = 3;

  private final Program program;
  private final double[] parameters;
  private final double dt;
  private final Kernel.Stepper scalar;
  private Kernel.@Nullable Stepper vector;

  public SwitchingStepper(Program program, double[] parameters, double dt) {
    this.program = program;
    this.parameters = parameters;
    this.dt = dt;
    scalar = new ScalarStepper(program, parameters, dt);
  }

  @Override
  public void advance(double[] tile, int cells, int steps) {
    if (cells < FEWEST_FOR_VECTORS) {
      scalar.advance(tile, cells, steps);
    } else if (program.warmUp.isReady()) {
      if (vector == null) {
        vector = new VectorStepper(program, parameters, dt);
      }
      vector.advance(tile, cells, steps);
    } else {
      if (program.warmUp.isDueAfter((long) cells * steps)) {
        program.warmUp.start(program, parameters);
      }
      scalar.advance(tile, cells, steps);
    }
  }
}
