package org.daeti.cell.compile.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An expression written as {@code offset + slope * x}, where neither part depends on x. */
public record Affine(Node offset, Node slope) {
  /** Splits {@code f}, or returns null if it is not linear in {@code x}. */
  public static @Nullable Affine of(Graph g, Node f, Node x) {
    Map<Node, Affine> dependent = new HashMap<>();
    dependent.put(x, new Affine(g.zero, g.one));
    for (Node node : Node.reachable(List.of(f))) {
      for (Node arg : node.args) {
        if (dependent.containsKey(arg)) {
          List<Affine> args =
              node.args.stream()
                  .map(each -> dependent.getOrDefault(each, new Affine(each, g.zero)))
                  .toList();
          Affine split = combine(g, node, args);
          if (split == null) {
            return null;
          }
          dependent.put(node, split);
          break;
        }
      }
    }
    return dependent.getOrDefault(f, new Affine(f, g.zero));
  }

  private static @Nullable Affine combine(Graph g, Node node, List<Affine> args) {
    Affine a = args.get(0);
    Affine b = args.get(Math.min(1, args.size() - 1));
    return switch (node.code) {
      case ADD, SUBTRACT ->
          new Affine(g.apply(node.code, a.offset, b.offset), g.apply(node.code, a.slope, b.slope));
      case NEGATE -> new Affine(g.negate(a.offset), g.negate(a.slope));
      case MULTIPLY ->
          a.slope.is(0) || b.slope.is(0)
              ? new Affine(
                  g.multiply(a.offset, b.offset),
                  g.add(g.multiply(a.slope, b.offset), g.multiply(a.offset, b.slope)))
              : null;
      case DIVIDE ->
          b.slope.is(0)
              ? new Affine(g.divide(a.offset, b.offset), g.divide(a.slope, b.offset))
              : null;
      case IF_LESS, IF_LESS_OR_EQUAL, IF_EQUAL ->
          a.slope.is(0) && b.slope.is(0)
              ? new Affine(
                  g.apply(node.code, a.offset, b.offset, args.get(2).offset, args.get(3).offset),
                  g.apply(node.code, a.offset, b.offset, args.get(2).slope, args.get(3).slope))
              : null;
      default -> null;
    };
  }
}
