package org.daeti.solver;

import org.daeti.cell.compile.Kernel;

/** A cell model with its parameters, and the state that all its cells start from. */
public record CellKind(Kernel kernel, double[] initialState) {}
