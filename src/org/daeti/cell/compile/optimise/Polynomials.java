package org.daeti.cell.compile.optimise;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Writes exp, log and the other functions in terms of operations that IEEE 754 defines exactly. The
 * JDK's own vector functions change their last bits when the JIT compiles them; these do not.
 */
public final class Polynomials {
  /** Adding this rounds to a whole number, which then stands in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final int EXPONENT_BIAS = 1023;
  private static final double LN_2 = 0.6931471805599453;

  /** What {@link Math#PI} lacks of pi. */
  private static final double PI_REST = 1.2246467991473532e-16;

  private final Graph g;

  private Polynomials(Graph g) {
    this.g = g;
  }

  /** Expands the functions whose values vary from cell to cell. */
  public static List<Node> expand(Graph g, List<Node> roots) {
    Polynomials p = new Polynomials(g);
    return Graph.rewrite(roots, (node, args) -> node.varies() ? p.expand(node, args) : node);
  }

  private Node expand(Node node, List<Node> args) {
    return switch (node.code) {
      case EXP -> exp(args.get(0));
      case EXPM1 -> expm1(args.get(0));
      case LOG -> log(args.get(0));
      case POWER -> power(args.get(0), args.get(1));
      case FLOOR -> floor(args.get(0));
      case SIN -> sin(args.get(0));
      case ATAN -> atan(args.get(0));
      default -> g.with(node, args);
    };
  }

  /** An argument of exp as k log 2 + r. */
  private record Reduced(Node twoToK, Node r) {}

  /** It stops at -708 and 708, so that exp is never subnormal or infinite. */
  private Reduced reduce(Node any) {
    Node above = g.apply(Code.IF_LESS, any, c(-708), c(-708), any);
    Node x = g.apply(Code.IF_LESS, c(708), any, c(708), above);
    Node biased = g.fma(x, c(1 / LN_2), c(ROUNDER + EXPONENT_BIAS));
    Node k = g.subtract(biased, c(ROUNDER + EXPONENT_BIAS));
    return new Reduced(g.apply(Code.BITS_TO_EXPONENT, biased), g.fma(k, c(-LN_2), x));
  }

  private Node exp(Node x) {
    Reduced parts = reduce(x);
    return g.multiply(parts.twoToK, series(parts.r, 11, n -> 1 / factorial(n)));
  }

  private Node expm1(Node x) {
    Reduced parts = reduce(x);
    Node rest = g.multiply(parts.r, series(parts.r, 10, n -> 1 / factorial(n + 1)));
    return g.fma(parts.twoToK, rest, g.subtract(parts.twoToK, g.one));
  }

  private Node log(Node x) {
    return g.apply(Code.IF_LESS_OR_EQUAL, g.zero, x, logOfPositive(x), c(Double.NaN));
  }

  /** k log 2 + 2 atanh((m - 1) / (m + 1)), where x = 2^k m and m is within sqrt 2 of 1. */
  private Node logOfPositive(Node x) {
    Node biased = g.apply(Code.EXPONENT_TO_BITS, g.multiply(x, c(Math.sqrt(2))));
    Node k = g.subtract(biased, c(0x1p52 + EXPONENT_BIAS));
    Node twoToK = g.apply(Code.BITS_TO_EXPONENT, biased);
    // The smallest normal number keeps the logarithm of 0 finite, for powers of 0.
    Node s = g.divide(g.subtract(x, twoToK), g.add(g.add(x, c(Double.MIN_NORMAL)), twoToK));
    return g.fma(s, series(g.multiply(s, s), 8, n -> 2.0 / (2 * n + 1)), g.multiply(k, c(LN_2)));
  }

  private Node power(Node base, Node exponent) {
    if (!base.varies()) {
      return exp(g.multiply(exponent, g.apply(Code.LOG, base)));
    }
    Node size = exp(g.multiply(exponent, logOfPositive(g.apply(Code.ABS, base))));
    Node sign = exponent.varies() ? c(Double.NaN) : g.apply(Code.POWER, c(-1), exponent);
    return g.apply(Code.IF_LESS, base, g.zero, g.multiply(size, sign), size);
  }

  private Node round(Node x) {
    return g.subtract(g.add(x, c(ROUNDER)), c(ROUNDER));
  }

  private Node floor(Node x) {
    Node nearest = round(x);
    return g.apply(Code.IF_LESS, x, nearest, g.subtract(nearest, g.one), nearest);
  }

  private Node sin(Node x) {
    Node k = round(g.multiply(x, c(1 / Math.PI)));
    Node r = g.fma(k, c(-PI_REST), g.fma(k, c(-Math.PI), x));
    Node sine = g.multiply(r, series(g.negate(g.multiply(r, r)), 9, n -> 1 / factorial(2 * n + 1)));
    Node half = g.multiply(k, c(0.5));
    return g.apply(Code.IF_EQUAL, half, round(half), sine, g.negate(sine));
  }

  /** Halves the angle three times, after which the series converges quickly. */
  private Node atan(Node x) {
    Node t = x;
    for (int i = 0; i < 3; i++) {
      t = g.divide(t, g.add(g.one, g.apply(Code.SQRT, g.fma(t, t, g.one))));
    }
    return g.multiply(t, series(g.negate(g.multiply(t, t)), 10, n -> 8.0 / (2 * n + 1)));
  }

  private Node series(Node x, int degree, IntToDoubleFunction coefficient) {
    Node sum = c(coefficient.applyAsDouble(degree));
    for (int n = degree - 1; n >= 0; n--) {
      sum = g.fma(sum, x, c(coefficient.applyAsDouble(n)));
    }
    return sum;
  }

  private static double factorial(int n) {
    return (double) CombinatoricsUtils.factorial(n);
  }

  private Node c(double value) {
    return g.constant(value);
  }
}
