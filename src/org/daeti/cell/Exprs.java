package org.daeti.cell;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Walks over expressions. A leaf is anything but an {@link Expr.Apply}. */
public final class Exprs {
  public static final Expr ZERO = new Expr.Num(0);
  public static final Expr ONE = new Expr.Num(1);

  private Exprs() {}

  /** The names that an expression uses, in order of appearance. */
  public static Set<String> names(Expr expr) {
    Set<String> names = new LinkedHashSet<>();
    forEachLeaf(
        expr,
        leaf -> {
          if (leaf instanceof Expr.Ref ref) {
            names.add(ref.name());
          }
        });
    return names;
  }

  public static void forEachLeaf(Expr expr, Consumer<Expr> action) {
    if (expr instanceof Expr.Apply apply) {
      for (Expr arg : apply.args()) {
        forEachLeaf(arg, action);
      }
    } else {
      action.accept(expr);
    }
  }

  public static Expr mapLeaves(Expr expr, UnaryOperator<Expr> replacement) {
    if (!(expr instanceof Expr.Apply apply)) {
      return replacement.apply(expr);
    }
    List<Expr> args = new ArrayList<>();
    for (Expr arg : apply.args()) {
      args.add(mapLeaves(arg, replacement));
    }
    return new Expr.Apply(apply.op(), List.copyOf(args));
  }

  /** The value of an expression, given those of its names and inputs. */
  public static double evaluate(Expr expr, ToDoubleFunction<Expr> leaves) {
    if (expr instanceof Expr.Apply apply) {
      double[] args = new double[3];
      for (int i = 0; i < apply.args().size(); i++) {
        args[i] = evaluate(apply.args().get(i), leaves);
      }
      return apply.op().apply(args[0], args[1], args[2]);
    }
    return expr instanceof Expr.Num number ? number.value() : leaves.applyAsDouble(expr);
  }

  /** An expression times a unit conversion factor, which is left out when it is one. */
  public static Expr scaled(Expr expr, double factor) {
    return factor == 1 ? expr : Expr.apply(Op.MULTIPLY, new Expr.Num(factor), expr);
  }
}
