package org.daeti.cell;

import java.util.List;

/** The right-hand side of an equation. A condition is a number: 0 is false, all else true. */
public sealed interface Expr {
  record Num(double value) implements Expr {}

  /** A state, parameter or definition of the model, by its full name. */
  record Ref(String name) implements Expr {}

  record Apply(Op op, List<Expr> args) implements Expr {}

  /** What the simulation tells the model. */
  enum Input implements Expr {
    /** In ms. */
    TIME,
    /** In pA/pF; positive depolarises. */
    STIMULUS
  }

  static Expr apply(Op op, Expr... args) {
    return new Apply(op, List.of(args));
  }
}
