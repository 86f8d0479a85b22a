package org.daeti.cell.compile.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Symbolic differentiation. */
public final class Derivative {
  private Derivative() {}

  /**
   * The derivative with respect to {@code x} of each node that depends on it.
   *
   * @param nodes expressions and all their parts, each after its arguments
   */
  public static Map<Node, Node> of(Graph g, List<Node> nodes, Node x) {
    Map<Node, Node> derivatives = new HashMap<>();
    derivatives.put(x, g.one);
    for (Node node : nodes) {
      if (node.varies() && usesAny(node, derivatives)) {
        List<Node> ofArgs = new ArrayList<>();
        node.args.forEach(arg -> ofArgs.add(derivatives.getOrDefault(arg, g.zero)));
        derivatives.put(node, chainRule(g, node, ofArgs));
      }
    }
    return derivatives;
  }

  private static boolean usesAny(Node node, Map<Node, Node> dependent) {
    for (Node arg : node.args) {
      if (dependent.containsKey(arg)) {
        return true;
      }
    }
    return false;
  }

  private static Node chainRule(Graph g, Node f, List<Node> d) {
    Node a = f.arg(0);
    Node da = d.get(0);
    return switch (f.code) {
      case ADD, SUBTRACT, NEGATE -> g.apply(f.code, d);
      case MULTIPLY -> g.add(g.multiply(da, f.arg(1)), g.multiply(a, d.get(1)));
      case DIVIDE -> g.divide(g.subtract(da, g.multiply(f, d.get(1))), f.arg(1));
      case SQRT -> unlessZero(g, f, g.divide(da, g.add(f, f)));
      case ABS -> g.apply(Code.IF_LESS, a, g.zero, g.negate(da), da);
      case EXP -> g.multiply(f, da);
      case LOG -> g.divide(da, a);
      case POWER -> {
        Node byBase = g.divide(g.multiply(f.arg(1), da), a);
        Node byExponent = g.multiply(d.get(1), g.apply(Code.LOG, a));
        yield unlessZero(g, a, g.multiply(f, g.add(byBase, byExponent)));
      }
      case SIN -> g.multiply(da, g.apply(Code.SIN, g.add(a, g.constant(Math.PI / 2))));
      case ATAN -> g.divide(da, g.add(g.one, g.multiply(a, a)));
      case FLOOR -> g.zero;
      case IF_LESS, IF_LESS_OR_EQUAL, IF_EQUAL -> g.apply(f.code, a, f.arg(1), d.get(2), d.get(3));
      default -> throw new IllegalArgumentException(f.code + " does not occur in equations");
    };
  }

  /** Roots have no finite slope at 0. Any finite one will do: it only steadies the step. */
  private static Node unlessZero(Graph g, Node x, Node slope) {
    return g.apply(Code.IF_EQUAL, x, g.zero, g.zero, slope);
  }
}
