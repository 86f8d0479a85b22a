package org.daeti.cell.compile.graph;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Removes the 0/0 points of expressions such as {@code V / (exp(a V) - 1)}.
 *
 * <p>Wherever a denominator vanishes at some potential, the whole model sees a potential that steps
 * over that point. The numerator may therefore have any form, as in a Goldman-Hodgkin-Katz current.
 */
public final class Singularities {
  /** In mV: too near to matter to a cell, and far enough to leave eight digits of a difference. */
  private static final double GAP = 1e-6;

  private Singularities() {}

  public static List<Node> remove(Graph g, List<Node> roots) {
    Node safe = safeVoltage(g, roots);
    return Graph.rewrite(
        roots, (node, args) -> node.equals(g.state(0)) ? safe : g.with(node, args));
  }

  /** The membrane potential, kept {@link #GAP} away from the zeros of all denominators. */
  private static Node safeVoltage(Graph g, List<Node> roots) {
    Set<Node> zeros = new LinkedHashSet<>();
    Set<Node> seen = new LinkedHashSet<>();
    for (Node node : Node.reachable(roots)) {
      if (node.code == Code.DIVIDE) {
        findZeros(g, node.arg(1), seen, zeros);
      }
    }
    Node safe = g.state(0);
    for (Node zero : zeros) {
      Node distance = g.apply(Code.ABS, g.subtract(g.state(0), zero));
      Node gap = g.constant(GAP);
      safe = g.apply(Code.IF_LESS, distance, gap, g.add(zero, gap), safe);
    }
    return safe;
  }

  private static void findZeros(Graph g, Node node, Set<Node> seen, Set<Node> zeros) {
    if (!node.varies() || !seen.add(node)) {
      return;
    }
    switch (node.code) {
      case MULTIPLY -> node.args.forEach(factor -> findZeros(g, factor, seen, zeros));
      case DIVIDE, NEGATE, ABS, SQRT, POWER -> findZeros(g, node.arg(0), seen, zeros);
      default -> {
        if (node.level == Node.Level.VOLTAGE) {
          Affine line = Affine.of(g, withoutExponentials(g, node), g.state(0));
          if (line != null && !line.slope().is(0)) {
            zeros.add(g.negate(g.divide(line.offset(), line.slope())));
          }
        }
      }
    }
  }

  /** For {@code exp(u) - c} and the like, an expression with the same zero: {@code u - log(c)}. */
  private static Node withoutExponentials(Graph g, Node node) {
    if (node.code != Code.ADD && node.code != Code.SUBTRACT) {
      return node;
    }
    Node a = node.arg(0);
    Node b = node.arg(1);
    if (node.code == Code.ADD) {
      boolean first = a.isConstant() && a.value < 0;
      if (!first && !(b.isConstant() && b.value < 0)) {
        return node;
      }
      a = first ? g.negate(a) : a;
      b = first ? b : g.negate(b);
    }
    return a.code == Code.EXP || b.code == Code.EXP ? g.subtract(log(g, a), log(g, b)) : node;
  }

  private static Node log(Graph g, Node node) {
    return node.code == Code.EXP ? node.arg(0) : g.apply(Code.LOG, node);
  }
}
