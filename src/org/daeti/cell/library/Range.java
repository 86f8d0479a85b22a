package org.daeti.cell.library;

import org.daeti.cell.Op;

/** Bounds on a value, for interval arithmetic. */
record Range(double low, double high) {
  private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Range TRUE_OR_FALSE = new Range(0, 1);

  static Range of(double value) {
    return new Range(value, value);
  }

  /** An undefined value counts as one. */
  boolean isPoint() {
    return !(low < high);
  }

  static Range apply(Op op, Range a, Range b, Range c) {
    if (a.isPoint() && b.isPoint() && c.isPoint()) {
      return of(op.apply(a.low, b.low, c.low));
    }
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE, SQRT, EXP, LOG, FLOOR, ATAN, LESS, LESS_OR_EQUAL ->
          corners(op, a, b);
      case DIVIDE -> b.excludesZero() ? corners(op, a, b) : ANY;
      case POWER -> a.low > 0 ? corners(op, a, b) : ANY;
      case ABS -> a.excludesZero() ? corners(op, a, b) : new Range(0, Math.max(-a.low, a.high));
      case SIN, COS -> new Range(-1, 1);
      case EQUAL -> a.high < b.low || b.high < a.low ? of(0) : TRUE_OR_FALSE;
      case AND, OR, NOT -> corners(op, a.truth(), b.truth());
      case IF ->
          a.truth().isPoint()
              ? (a.excludesZero() ? b : c)
              : bounded(Math.min(b.low, c.low), Math.max(b.high, c.high));
    };
  }

  /** For an operation that is monotonic in each argument. */
  private static Range corners(Op op, Range a, Range b) {
    double first = op.apply(a.low, b.low, 0);
    double second = op.apply(a.low, b.high, 0);
    double third = op.apply(a.high, b.low, 0);
    double fourth = op.apply(a.high, b.high, 0);
    return bounded(
        Math.min(Math.min(first, second), Math.min(third, fourth)),
        Math.max(Math.max(first, second), Math.max(third, fourth)));
  }

  private static Range bounded(double low, double high) {
    return Double.isNaN(low) || Double.isNaN(high) ? ANY : new Range(low, high);
  }

  private boolean excludesZero() {
    return low > 0 || high < 0;
  }

  private Range truth() {
    return excludesZero() ? of(1) : isPoint() ? of(0) : TRUE_OR_FALSE;
  }
}
