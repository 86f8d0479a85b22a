package org.daeti.cell;

/** The operations of an equation. Readers express all others (tanh, log10, mod) through these. */
public enum Op {
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POWER(2),
  NEGATE(1),
  SQRT(1),
  EXP(1),
  /** The natural logarithm. */
  LOG(1),
  ABS(1),
  FLOOR(1),
  SIN(1),
  COS(1),
  ATAN(1),
  LESS(2),
  LESS_OR_EQUAL(2),
  EQUAL(2),
  AND(2),
  OR(2),
  NOT(1),
  /** Condition, value if true, value if false. */
  IF(3);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }
}
