package org.daeti.cell.compile;

import java.util.Arrays;
import org.daeti.cell.compile.KernelOptions.Mode;
import org.daeti.cell.compile.limits.Limit;
import org.daeti.cell.compile.limits.StepLimits;
import org.daeti.cell.compile.stepper.Program;
import org.daeti.cell.compile.stepper.ScalarStepper;
import org.daeti.cell.compile.stepper.SwitchingStepper;
import org.daeti.cell.compile.stepper.VectorStepper;
import org.daeti.jit.Jit;

/** A compiled model with values for its parameters. */
final class BoundKernel implements Kernel {
  private final Lazy<StepLimits> limits;
  private final CompiledModel.Form form;
  private final Program program;

  /** The parameters, followed by how far into the step the currents see the gates. */
  private final double[] plain;

  private final double[] midpoint;
  private final double[] initialState;
  private final Mode mode;

  BoundKernel(
      CompiledModel model, double[] parameters, double[] initialState, KernelOptions options) {
    limits = new Lazy<>(() -> model.limits(parameters, initialState));
    form = model.form(options.tables());
    program = form.whole().get();
    plain = Arrays.copyOf(parameters, parameters.length + 1);
    midpoint = plain.clone();
    midpoint[parameters.length] = 0.5;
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
    return limits.get().get(Limit.SAFE);
  }

  @Override
  public double longestStep() {
    return limits.get().get(Limit.PLAIN);
  }

  @Override
  public double longestMidpointStep() {
    return limits.get().get(Limit.MIDPOINT);
  }

  @Override
  public double longestMacroStep() {
    return limits.get().get(Limit.MACRO);
  }

  @Override
  public double longestRestingStep() {
    return limits.get().get(Limit.RESTING);
  }

  @Override
  public double longestSlowCurrentStep() {
    return limits.get().get(Limit.SLOW_CURRENT);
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
    return stepper(program, plain, dt);
  }

  @Override
  public Stepper midpointStepper(double dt) {
    return stepper(program, midpoint, dt);
  }

  @Override
  public SplitStepper splitStepper(double dt, int steps) {
    CompiledModel.Upstroke upstroke = form.upstroke().get().orElseThrow();
    return new SplitStepper(
        stepper(upstroke.program(), plain, dt),
        stepper(upstroke.program(), midpoint, steps * dt),
        midpointStepper(steps * dt),
        upstroke.moving(),
        steps);
  }

  private Stepper stepper(Program code, double[] parameters, double dt) {
    return switch (mode) {
      case SCALAR -> new ScalarStepper(code, parameters, dt);
      case VECTOR -> new VectorStepper(code, parameters, dt);
      case AUTO -> new SwitchingStepper(code, parameters, dt);
    };
  }
}
