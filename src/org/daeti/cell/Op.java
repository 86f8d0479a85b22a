package org.daeti.cell;

/** The operations of an equation. Readers express all others (tanh, log10, mod) through these. */
public enum Op {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  NEGATE,
  SQRT,
  EXP,
  /** The natural logarithm. */
  LOG,
  ABS,
  FLOOR,
  SIN,
  COS,
  ATAN,
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  AND,
  OR,
  NOT,
  /** Condition, value if true, value if false. */
  IF;

  /** The operation on numbers. Arguments that it does not take are ignored. */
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
