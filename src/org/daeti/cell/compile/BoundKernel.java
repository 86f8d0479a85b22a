package org.daeti.cell.compile;

import java.util.Arrays;
import org.daeti.cell.compile.KernelOptions.Mode;
import org.daeti.jit.Jit;
import org.jspecify.annotations.Nullable;

/** A compiled model with values for its parameters. */
final class BoundKernel implements Kernel {
  /** Fewer cells than this are stepped as fast one by one. */
  private static final int FEWEST_FOR_VECTORS = 3;

  private final CompiledModel model;
  private final Program program;

  /** The parameters, followed by how far into the step the currents see the gates. */
  private final double[] plain;

  private final double[] centred;
  private final double[] initialState;
  private final Mode mode;

  BoundKernel(
      CompiledModel model, double[] parameters, double[] initialState, KernelOptions options) {
    this.model = model;
    this.program = model.program(options.tables());
    plain = Arrays.copyOf(parameters, parameters.length + 1);
    centred = plain.clone();
    centred[parameters.length] = 0.5;
    this.initialState = initialState;
    this.mode =
        options.mode() != Mode.SCALAR && Jit.vectorsAreFast() ? options.mode() : Mode.SCALAR;
  }

  Program program() {
    return program;
  }

  @Override
  public int states() {
    return program.states;
  }

  @Override
  public double[] initialState() {
    return Arrays.copyOf(initialState, states());
  }

  @Override
  public double safeStep() {
    return model.safeStep.get();
  }

  @Override
  public double longestStep() {
    return model.longestStep.get();
  }

  @Override
  public double longestCentredStep() {
    return model.longestCentredStep.get();
  }

  @Override
  public boolean vectorised() {
    return mode == Mode.VECTOR || (mode == Mode.AUTO && !program.warmUp.hasFailed());
  }

  @Override
  public void prepare() {
    if (mode != Mode.SCALAR) {
      program.warmUp.start(program, plain);
    }
  }

  /** Returns when the kernel runs at full speed. */
  void awaitWarmUp() {
    if (mode != Mode.SCALAR) {
      prepare();
      program.warmUp.await();
    }
  }

  @Override
  public Stepper stepper(double dt) {
    return stepper(plain, dt);
  }

  @Override
  public Stepper centredStepper(double dt) {
    return stepper(centred, dt);
  }

  private Stepper stepper(double[] parameters, double dt) {
    return switch (mode) {
      case SCALAR -> new ScalarStepper(program, parameters, dt);
      case VECTOR -> new VectorStepper(program, parameters, dt);
      case AUTO -> new SwitchingStepper(parameters, dt);
    };
  }

  /** Takes whichever code is faster at the moment, since both give the same bits. */
  private final class SwitchingStepper implements Stepper {
    private final double[] parameters;
    private final double dt;
    private final Stepper scalar;
    private @Nullable Stepper vector;

    SwitchingStepper(double[] parameters, double dt) {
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
          prepare();
        }
        scalar.advance(tile, cells, steps);
      }
    }
  }
}
