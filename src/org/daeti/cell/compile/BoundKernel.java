package org.daeti.cell.compile;

import java.util.Arrays;

/** A compiled model with values for its parameters. */
final class BoundKernel implements Kernel {
  private final CompiledModel model;
  private final double[] parameters;
  private final double[] initial;
  final KernelOptions options;

  BoundKernel(CompiledModel model, double[] parameters, double[] initial, KernelOptions options) {
    this.model = model;
    this.parameters = parameters;
    this.initial = initial;
    this.options = options;
  }

  @Override
  public int states() {
    return model.states;
  }

  @Override
  public double[] initialState() {
    return Arrays.copyOf(initial, states());
  }

  @Override
  public double safeStep() {
    return 0.02;
  }

  @Override
  public double longestStep() {
    return 0.1;
  }

  @Override
  public Stepper stepper(double dt) {
    double[] uniforms = model.uniforms.bind(parameters, dt).at();
    double[] scratch = new double[model.slots];
    return (tile, cells, steps) -> {
      for (int c = 0; c < cells; c++) {
        for (int step = 0; step < steps; step++) {
          model.scalar.step(tile, c, c + 1, scratch, uniforms);
        }
      }
    };
  }
}
