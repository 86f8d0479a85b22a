package org.daeti.cell.compile.graph;

/** What a {@link Node} computes. */
public enum Code {
  CONSTANT,
  /** The parameter whose index is the node's value. */
  PARAMETER,
  /** The time step. */
  STEP,
  /** The column of the tile whose index is the node's value: a state, or the stimulus. */
  STATE,
  /** The column of the voltage table whose index is the node's value. */
  TABULATED,
  /** Its argument, marked so that nothing that uses it is tabulated. */
  PER_CELL,

  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  /** {@code a * b + c}, rounded once. */
  FMA,
  SQRT,
  ABS,
  /** {@code a < b ? c : d}. Conditions exist only in this form, so every value is a number. */
  IF_LESS,
  IF_LESS_OR_EQUAL,
  IF_EQUAL,
  /** The number whose exponent field is the lowest bits of the argument. */
  BITS_TO_EXPONENT,
  /** 2^52 plus the sign and exponent fields of the argument. */
  EXPONENT_TO_BITS,

  // Functions that Polynomials writes in terms of the codes above.
  EXP,
  /** {@code exp(a) - 1}, without the cancellation. */
  EXPM1,
  LOG,
  POWER,
  FLOOR,
  SIN,
  ATAN;

  public static final long BITS_OF_2_TO_52 = 0x4330000000000000L;

  public boolean isChoice() {
    return this == IF_LESS || this == IF_LESS_OR_EQUAL || this == IF_EQUAL;
  }

  /** The result for arguments {@code a} to {@code d}, of which unused ones may be anything. */
  double apply(double a, double b, double c, double d) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case PER_CELL -> a;
      case FMA -> Math.fma(a, b, c);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case IF_LESS -> a < b ? c : d;
      case IF_LESS_OR_EQUAL -> a <= b ? c : d;
      case IF_EQUAL -> a == b ? c : d;
      case BITS_TO_EXPONENT -> Double.longBitsToDouble(Double.doubleToRawLongBits(a) << 52);
      case EXPONENT_TO_BITS ->
          Double.longBitsToDouble((Double.doubleToRawLongBits(a) >>> 52) | BITS_OF_2_TO_52);
      case EXP -> StrictMath.exp(a);
      case EXPM1 -> StrictMath.expm1(a);
      case LOG -> StrictMath.log(a);
      case POWER -> StrictMath.pow(a, b);
      case FLOOR -> Math.floor(a);
      case SIN -> StrictMath.sin(a);
      case ATAN -> StrictMath.atan(a);
      case CONSTANT, PARAMETER, STEP, STATE, TABULATED ->
          throw new IllegalStateException(this + " is an input");
    };
  }
}
