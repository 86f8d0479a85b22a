package org.daeti.cell.compile.optimise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;
import org.jspecify.annotations.Nullable;

/** Picks cheaper instructions: reciprocals for repeated divisors, and fused multiply-adds. */
public final class Instructions {
  private Instructions() {}

  public static List<Node> select(Graph g, List<Node> roots) {
    List<Node> unmarked =
        Graph.rewrite(
            roots, (node, args) -> node.code == Code.PER_CELL ? args.get(0) : g.with(node, args));
    return fuse(g, shareReciprocals(g, unmarked));
  }

  private static List<Node> shareReciprocals(Graph g, List<Node> roots) {
    Map<Node, Integer> divisions = new HashMap<>();
    for (Node node : Node.reachable(roots)) {
      if (node.code == Code.DIVIDE) {
        divisions.merge(node.arg(1), 1, Integer::sum);
      }
    }
    return Graph.rewrite(
        roots,
        (node, args) ->
            node.code == Code.DIVIDE
                    && node.varies()
                    && (!node.arg(1).varies() || divisions.getOrDefault(node.arg(1), 0) > 1)
                ? g.multiply(args.get(0), g.divide(g.one, args.get(1)))
                : g.with(node, args));
  }

  private static List<Node> fuse(Graph g, List<Node> roots) {
    Map<Node, Integer> uses = Node.uses(roots);
    return Graph.rewrite(
        roots,
        (node, args) -> {
          if (node.code == Code.ADD || node.code == Code.SUBTRACT) {
            for (int side = 1; side >= 0; side--) {
              Node product = args.get(side);
              if (product.code == Code.MULTIPLY
                  && product.varies()
                  && uses.getOrDefault(node.arg(side), 0) == 1) {
                Node fused = fuse(g, node.code, side, product, args.get(1 - side));
                if (fused != null) {
                  return fused;
                }
              }
            }
          }
          return g.with(node, args);
        });
  }

  /** Null for a difference in which no uniform operand can take the sign for free. */
  private static @Nullable Node fuse(Graph g, Code code, int side, Node product, Node other) {
    Node a = product.arg(product.arg(0).varies() ? 1 : 0);
    Node b = product.arg(product.arg(0).varies() ? 0 : 1);
    if (code == Code.ADD) {
      return g.fma(a, b, other);
    }
    if (side == 0) {
      return other.varies() ? null : g.fma(a, b, g.negate(other));
    }
    return a.varies() ? null : g.fma(g.negate(a), b, other);
  }
}
