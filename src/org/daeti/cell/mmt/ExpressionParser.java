package org.daeti.cell.mmt;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.Op;
import org.daeti.cell.source.Functions;
import org.daeti.cell.source.Limits;
import org.daeti.cell.source.ModelUnit;
import org.daeti.cell.source.Variable;
import org.daeti.input.Names;
import org.jspecify.annotations.Nullable;

/**
 * Parses the expressions of one file, leaving names as they are written. Precedence is Myokit's:
 * every operator groups from the left, even {@code ^}, and {@code and} ranks with {@code or}.
 */
final class ExpressionParser {
  private record Infix(int precedence, String function) {}

  private record UserFunction(List<String> arguments, Expr body) {}

  private static final int PREFIX = 5;
  private static final Map<String, Infix> INFIX =
      Map.ofEntries(
          entry("and", new Infix(1, "and")),
          entry("or", new Infix(1, "or")),
          entry("==", new Infix(2, "eq")),
          entry("!=", new Infix(2, "neq")),
          entry("<", new Infix(2, "lt")),
          entry("<=", new Infix(2, "leq")),
          entry(">", new Infix(2, "gt")),
          entry(">=", new Infix(2, "geq")),
          entry("+", new Infix(3, "plus")),
          entry("-", new Infix(3, "minus")),
          entry("*", new Infix(4, "times")),
          entry("/", new Infix(4, "divide")),
          entry("//", new Infix(4, "//")),
          entry("%", new Infix(4, "%")),
          entry("^", new Infix(6, "power")));
  private static final List<String> BUILT_IN =
      List.of(
          "sqrt sin cos tan asin acos atan exp log log10 floor ceil abs if piecewise dot"
              .split(" ", -1));

  private final Map<String, UserFunction> functions = new HashMap<>();
  private final Limits limits = new Limits();
  private int nesting;
  private ModelUnit lastUnit = ModelUnit.UNSTATED;

  Expr expression(Statement in) {
    lastUnit = ModelUnit.UNSTATED;
    return limits.admit(operation(in, 0), in.place());
  }

  /** The unit of the last number in the last expression. */
  ModelUnit lastUnit() {
    return lastUnit;
  }

  ModelUnit unit(Statement in) {
    return MmtUnits.read(in, () -> number(in));
  }

  /** An expression of numbers alone. */
  double number(Statement in) {
    return Exprs.evaluate(
        expression(in),
        name -> {
          throw in.fault("only numbers may stand here, not variables");
        });
  }

  /** Reads {@code name(a, b) = expression}. */
  void defineFunction(Statement in) {
    String name = in.name();
    List<String> arguments = new ArrayList<>();
    in.expect("(");
    while (!in.accept(")")) {
      if (!arguments.isEmpty()) {
        in.expect(",");
      }
      arguments.add(in.name());
    }
    in.expect("=");
    Expr body = expression(in);
    in.expectEnd();
    for (String used : Exprs.names(body)) {
      if (!arguments.contains(used)) {
        throw in.fault("function " + name + " uses '" + used + "'; pass it as an argument");
      }
    }
    if (BUILT_IN.contains(name)
        || functions.put(name + "/" + arguments.size(), new UserFunction(arguments, body))
            != null) {
      throw in.fault("there is already a function '" + name + "'; rename this one");
    }
  }

  private Expr operation(Statement in, int weakerThan) {
    if (++nesting > Limits.NESTING) {
      throw in.fault("nested more than " + Limits.NESTING + " deep; split the equation into parts");
    }
    Expr left = operand(in);
    for (Infix infix = INFIX.get(in.peek());
        infix != null && infix.precedence > weakerThan;
        infix = INFIX.get(in.peek())) {
      in.next();
      Expr right = operation(in, infix.precedence);
      left =
          switch (infix.function) {
            case "//" -> Expr.apply(Op.FLOOR, Expr.apply(Op.DIVIDE, left, right));
            case "%" -> Functions.modulo(left, right);
            default -> requireNonNull(Functions.binary(infix.function, left, right));
          };
    }
    nesting--;
    return left;
  }

  private Expr operand(Statement in) {
    if (in.accept("-")) {
      return Functions.negated(operation(in, PREFIX));
    } else if (in.accept("+")) {
      return operation(in, PREFIX);
    } else if (in.accept("not")) {
      return Expr.apply(Op.NOT, operation(in, PREFIX));
    } else if (in.accept("(")) {
      Expr inner = operation(in, 0);
      in.expect(")");
      return inner;
    } else if (in.accept("infinity")) {
      return literal(in, Double.POSITIVE_INFINITY);
    } else if (in.accept("nan")) {
      return literal(in, Double.NaN);
    } else if (in.atNumber()) {
      return literal(in, in.signedNumber());
    }
    String name = in.reference();
    return in.accept("(") ? call(in, name) : new Expr.Ref(name);
  }

  private Expr literal(Statement in, double value) {
    lastUnit = in.peek().equals("[") ? unit(in) : ModelUnit.UNSTATED;
    return new Expr.Num(value);
  }

  private Expr call(Statement in, String name) {
    List<Expr> args = new ArrayList<>();
    while (!in.accept(")")) {
      if (!args.isEmpty() && !in.accept(",")) {
        throw in.expected("',' or ')'");
      }
      args.add(operation(in, 0));
    }
    UserFunction function = functions.get(name + "/" + args.size());
    if (function != null) {
      return Exprs.mapLeaves(
          limits.admit(function.body, in.place()),
          leaf ->
              leaf instanceof Expr.Ref ref
                  ? args.get(function.arguments.indexOf(ref.name()))
                  : leaf);
    }
    Expr result = BUILT_IN.contains(name) ? builtIn(name, args) : null;
    if (result != null) {
      return result;
    }
    boolean known =
        BUILT_IN.contains(name)
            || functions.keySet().stream().anyMatch(f -> f.startsWith(name + "/"));
    throw in.fault(
        known
            ? name + "() cannot take these " + args.size() + " arguments; check its form"
            : "unknown function '" + name + "'; " + Names.hint(name, BUILT_IN));
  }

  private static @Nullable Expr builtIn(String name, List<Expr> args) {
    int count = args.size();
    if (name.equals("if") || name.equals("piecewise")) {
      boolean fits = name.equals("if") ? count == 3 : count >= 3 && count % 2 == 1;
      return fits ? Functions.piecewise(args) : null;
    }
    if (name.equals("log") && count == 2) {
      return Functions.logarithm(args.get(0), args.get(1));
    }
    if (count != 1) {
      return null;
    }
    Expr x = args.get(0);
    return switch (name) {
      case "dot" ->
          x instanceof Expr.Ref ref ? new Expr.Ref(Variable.derivativeName(ref.name())) : null;
      case "sqrt" -> Expr.apply(Op.SQRT, x);
      case "log" -> Expr.apply(Op.LOG, x);
      case "log10" -> Functions.logarithm(x, new Expr.Num(10));
      case "ceil" -> Functions.unary("ceiling", x);
      case "asin", "acos", "atan" -> Functions.unary("arc" + name.substring(1), x);
      default -> Functions.unary(name, x);
    };
  }
}
