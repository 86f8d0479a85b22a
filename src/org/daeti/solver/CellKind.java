package org.daeti.solver;

import org.daeti.cell.compile.Kernel;
import org.daeti.solver.subgrid.PlaneWave;
import org.jspecify.annotations.Nullable;

/**
 * A cell model with its parameters, and the state that all its cells start from.
 *
 * @param wave for the subgrid correction; null leaves these cells to plain diffusion
 */
public record CellKind(Kernel kernel, double[] initialState, @Nullable PlaneWave wave) {
  public CellKind(Kernel kernel, double[] initialState) {
    this(kernel, initialState, null);
  }

  public CellKind withWave(@Nullable PlaneWave other) {
    return new CellKind(kernel, initialState, other);
  }
}
