package org.daeti.cell.source;

import static org.daeti.cell.Expr.apply;
import static org.daeti.cell.Exprs.ONE;
import static org.daeti.cell.Exprs.ZERO;
import static org.daeti.cell.Op.ABS;
import static org.daeti.cell.Op.ADD;
import static org.daeti.cell.Op.ATAN;
import static org.daeti.cell.Op.COS;
import static org.daeti.cell.Op.DIVIDE;
import static org.daeti.cell.Op.EQUAL;
import static org.daeti.cell.Op.EXP;
import static org.daeti.cell.Op.FLOOR;
import static org.daeti.cell.Op.IF;
import static org.daeti.cell.Op.LESS;
import static org.daeti.cell.Op.LESS_OR_EQUAL;
import static org.daeti.cell.Op.LOG;
import static org.daeti.cell.Op.MULTIPLY;
import static org.daeti.cell.Op.NEGATE;
import static org.daeti.cell.Op.NOT;
import static org.daeti.cell.Op.POWER;
import static org.daeti.cell.Op.SIN;
import static org.daeti.cell.Op.SQRT;
import static org.daeti.cell.Op.SUBTRACT;

import java.util.List;
import java.util.Objects;
import org.daeti.cell.Expr;
import org.daeti.cell.Op;
import org.jspecify.annotations.Nullable;

/** The functions of model files, under their MathML names, written with the few of {@link Op}. */
public final class Functions {
  private static final Expr TWO = new Expr.Num(2);

  private Functions() {}

  /** A function of one argument, or null if there is none of that name. */
  public static @Nullable Expr unary(String name, Expr x) {
    return switch (name) {
      case "abs" -> apply(ABS, x);
      case "exp" -> apply(EXP, x);
      case "ln" -> apply(LOG, x);
      case "floor" -> apply(FLOOR, x);
      case "ceiling" -> apply(NEGATE, apply(FLOOR, apply(NEGATE, x)));
      case "not" -> apply(NOT, x);
      case "sin" -> apply(SIN, x);
      case "cos" -> apply(COS, x);
      case "tan" -> apply(DIVIDE, apply(SIN, x), apply(COS, x));
      case "sec" -> inverse(apply(COS, x));
      case "csc" -> inverse(apply(SIN, x));
      case "cot" -> apply(DIVIDE, apply(COS, x), apply(SIN, x));
      case "sinh" -> half(apply(SUBTRACT, apply(EXP, x), apply(EXP, apply(NEGATE, x))));
      case "cosh" -> half(apply(ADD, apply(EXP, x), apply(EXP, apply(NEGATE, x))));
      // This form stays finite when the exponential overflows.
      case "tanh" ->
          apply(SUBTRACT, ONE, apply(DIVIDE, TWO, apply(ADD, apply(EXP, twice(x)), ONE)));
      case "sech" -> inverse(known("cosh", x));
      case "csch" -> inverse(known("sinh", x));
      case "coth" -> inverse(known("tanh", x));
      case "arctan" -> apply(ATAN, x);
      case "arcsin" -> apply(ATAN, apply(DIVIDE, x, apply(SQRT, apply(SUBTRACT, ONE, square(x)))));
      case "arccos" -> apply(SUBTRACT, new Expr.Num(Math.PI / 2), known("arcsin", x));
      case "arcsec" -> known("arccos", inverse(x));
      case "arccsc" -> known("arcsin", inverse(x));
      case "arccot" -> apply(ATAN, inverse(x));
      case "arcsinh" -> apply(LOG, apply(ADD, x, apply(SQRT, apply(ADD, square(x), ONE))));
      case "arccosh" -> apply(LOG, apply(ADD, x, apply(SQRT, apply(SUBTRACT, square(x), ONE))));
      case "arctanh" ->
          half(apply(LOG, apply(DIVIDE, apply(ADD, ONE, x), apply(SUBTRACT, ONE, x))));
      case "arcsech" -> known("arccosh", inverse(x));
      case "arccsch" -> known("arcsinh", inverse(x));
      case "arccoth" -> known("arctanh", inverse(x));
      default -> null;
    };
  }

  /** A function of two arguments, or null if there is none of that name. */
  public static @Nullable Expr binary(String name, Expr a, Expr b) {
    return switch (name) {
      case "plus" -> apply(ADD, a, b);
      case "minus" -> apply(SUBTRACT, a, b);
      case "times" -> apply(MULTIPLY, a, b);
      case "divide" -> apply(DIVIDE, a, b);
      case "power" -> apply(POWER, a, b);
      case "eq" -> apply(EQUAL, a, b);
      case "neq" -> apply(NOT, apply(EQUAL, a, b));
      case "lt" -> apply(LESS, a, b);
      case "leq" -> apply(LESS_OR_EQUAL, a, b);
      case "gt" -> apply(LESS, b, a);
      case "geq" -> apply(LESS_OR_EQUAL, b, a);
      case "and" -> apply(Op.AND, a, b);
      case "or" -> apply(Op.OR, a, b);
      case "xor" -> apply(NOT, apply(EQUAL, apply(NOT, a), apply(NOT, b)));
      case "min" -> apply(IF, apply(LESS, b, a), b, a);
      case "max" -> apply(IF, apply(LESS, a, b), b, a);
      case "quotient" -> truncated(apply(DIVIDE, a, b));
      case "rem" -> apply(SUBTRACT, a, apply(MULTIPLY, b, truncated(apply(DIVIDE, a, b))));
      default -> null;
    };
  }

  public static Expr logarithm(Expr x, Expr base) {
    return apply(DIVIDE, apply(LOG, x), apply(LOG, base));
  }

  /** The remainder with the sign of the divisor, where {@code rem} has that of the dividend. */
  public static Expr modulo(Expr a, Expr b) {
    return apply(SUBTRACT, a, apply(MULTIPLY, b, apply(FLOOR, apply(DIVIDE, a, b))));
  }

  /** From condition, value, condition, value, ... and last the value when none holds. */
  public static Expr piecewise(List<Expr> parts) {
    Expr result = parts.get(parts.size() - 1);
    for (int i = parts.size() - 3; i >= 0; i -= 2) {
      result = apply(IF, parts.get(i), parts.get(i + 1), result);
    }
    return result;
  }

  /** A negated number stays a number, so that {@code -80} can be a parameter or an exponent. */
  public static Expr negated(Expr x) {
    return x instanceof Expr.Num number ? new Expr.Num(-number.value()) : apply(NEGATE, x);
  }

  private static Expr known(String name, Expr x) {
    return Objects.requireNonNull(unary(name, x));
  }

  private static Expr truncated(Expr x) {
    return apply(IF, apply(LESS, x, ZERO), known("ceiling", x), apply(FLOOR, x));
  }

  private static Expr inverse(Expr x) {
    return apply(DIVIDE, ONE, x);
  }

  private static Expr half(Expr x) {
    return apply(DIVIDE, x, TWO);
  }

  private static Expr twice(Expr x) {
    return apply(MULTIPLY, TWO, x);
  }

  private static Expr square(Expr x) {
    return apply(MULTIPLY, x, x);
  }
}
