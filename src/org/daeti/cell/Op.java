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

  /** The operation on numbers. Arguments past its arity are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> StrictMath.pow(a, b);
      case NEGATE -> -a;
      case SQRT -> Math.sqrt(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case ATAN -> StrictMath.atan(a);
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case OR -> a != 0 || b != 0 ? 1 : 0;
      case NOT -> a == 0 ? 1 : 0;
      case IF -> a != 0 ? b : c;
    };
  }
}
