package org.daeti.cell.library;

import static org.daeti.cell.Expr.apply;
import static org.daeti.cell.Exprs.ONE;
import static org.daeti.cell.Exprs.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.daeti.cell.Expr;
import org.daeti.cell.Op;
import org.daeti.cell.source.Functions;
import org.daeti.cell.source.Variable;

/** Finds k where an expression is k x + (terms without x), and k is made of constants. */
final class Slope {
  /** A slope is a few factors, such as -1 / (area * capacitance); this many are no such thing. */
  private static final int MAX_TERMS = 200;

  private final Set<String> varying;
  private final Map<String, Optional<Expr>> slopes = new HashMap<>();

  private Slope(Equations equations, String x) {
    varying = equations.varying();
    varying.addAll(equations.downstream(variable -> variable.name().equals(x)));
    slopes.put(x, Optional.of(ONE));
    for (Variable variable : equations.definitions()) {
      slopes.putIfAbsent(variable.name(), of(variable.value()));
    }
  }

  /** The slope, if it is constant, finite and not zero. */
  static Optional<Expr> of(Expr expr, String x, Equations equations) {
    Map<String, Double> constants = equations.values(Map.of());
    return new Slope(equations, x)
        .of(expr)
        .filter(
            slope -> {
              double value = Equations.value(slope, constants);
              return value != 0 && Double.isFinite(value);
            });
  }

  private Optional<Expr> of(Expr expr) {
    if (!(expr instanceof Expr.Apply apply)) {
      Optional<Expr> zero = Optional.of(ZERO);
      return expr instanceof Expr.Ref ref ? slopes.getOrDefault(ref.name(), zero) : zero;
    }
    List<Expr> inner = new ArrayList<>();
    for (Expr arg : apply.args()) {
      Optional<Expr> slope = of(arg);
      if (slope.isEmpty()) {
        return slope;
      }
      inner.add(slope.get());
    }
    return inner.stream().allMatch(ZERO::equals)
        ? Optional.of(ZERO)
        : combine(apply.op(), apply.args(), inner).filter(Slope::isSmall);
  }

  private Optional<Expr> combine(Op op, List<Expr> args, List<Expr> inner) {
    return switch (op) {
      case NEGATE -> Optional.of(Functions.negated(inner.get(0)));
      case ADD -> Optional.of(sum(inner.get(0), inner.get(1)));
      case SUBTRACT ->
          Optional.of(
              inner.get(1).equals(ZERO)
                  ? inner.get(0)
                  : sum(inner.get(0), Functions.negated(inner.get(1))));
      case MULTIPLY ->
          constant(args.get(0))
              .map(factor -> apply(op, factor, inner.get(1)))
              .or(() -> constant(args.get(1)).map(factor -> apply(op, inner.get(0), factor)));
      case DIVIDE -> constant(args.get(1)).map(divisor -> apply(op, inner.get(0), divisor));
      case IF -> constant(args.get(0)).map(test -> apply(op, test, inner.get(1), inner.get(2)));
      default -> Optional.empty();
    };
  }

  private Optional<Expr> constant(Expr expr) {
    return Equations.uses(expr, varying) ? Optional.empty() : Optional.of(expr);
  }

  private static Expr sum(Expr a, Expr b) {
    return a.equals(ZERO) ? b : b.equals(ZERO) ? a : apply(Op.ADD, a, b);
  }

  private static boolean isSmall(Expr expr) {
    return terms(expr) <= MAX_TERMS;
  }

  private static int terms(Expr expr) {
    int terms = 1;
    if (expr instanceof Expr.Apply apply) {
      for (Expr arg : apply.args()) {
        terms += terms(arg);
      }
    }
    return terms;
  }
}
