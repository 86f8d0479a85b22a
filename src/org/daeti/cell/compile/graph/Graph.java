package org.daeti.cell.compile.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Makes nodes, folding constants and sharing equal subexpressions. For one thread at a time. */
public final class Graph {
  private static final int LARGEST_MULTIPLIED_POWER = 64;

  private record Key(Code code, List<Node> args, double value) {}

  private final Map<Key, Node> nodes = new HashMap<>();

  public final Node zero = constant(0);
  public final Node one = constant(1);

  public Node constant(double value) {
    return intern(Code.CONSTANT, List.of(), value == 0 ? 0 : value);
  }

  public Node input(Code code, int index) {
    return intern(code, List.of(), index);
  }

  public Node state(int index) {
    return input(Code.STATE, index);
  }

  public Node add(Node a, Node b) {
    return apply(Code.ADD, a, b);
  }

  public Node subtract(Node a, Node b) {
    return apply(Code.SUBTRACT, a, b);
  }

  public Node multiply(Node a, Node b) {
    return apply(Code.MULTIPLY, a, b);
  }

  public Node divide(Node a, Node b) {
    return apply(Code.DIVIDE, a, b);
  }

  public Node negate(Node a) {
    return apply(Code.NEGATE, a);
  }

  public Node fma(Node a, Node b, Node c) {
    return apply(Code.FMA, a, b, c);
  }

  /** {@code yes} where the condition is not 0, else {@code no}. */
  Node choose(Node condition, Node yes, Node no) {
    if (condition.code.isChoice()
        && (condition.arg(2).isConstant() || condition.arg(3).isConstant())) {
      return apply(
          condition.code,
          condition.arg(0),
          condition.arg(1),
          choose(condition.arg(2), yes, no),
          choose(condition.arg(3), yes, no));
    }
    return apply(Code.IF_EQUAL, condition, zero, no, yes);
  }

  public Node apply(Code code, Node... args) {
    return apply(code, List.of(args));
  }

  public Node apply(Code code, List<Node> args) {
    double[] values = new double[4];
    boolean constant = true;
    for (int i = 0; i < args.size(); i++) {
      values[i] = args.get(i).value;
      constant &= args.get(i).isConstant();
    }
    if (constant) {
      return constant(code.apply(values[0], values[1], values[2], values[3]));
    }
    Node a = args.get(0);
    return switch (code) {
      case ADD -> sum(a, args.get(1));
      case SUBTRACT -> difference(a, args.get(1));
      case MULTIPLY -> product(a, args.get(1));
      case DIVIDE -> a.is(0) || args.get(1).is(1) ? a : intern(code, args, 0);
      case NEGATE -> a.code == Code.NEGATE ? a.arg(0) : intern(code, args, 0);
      case POWER -> power(a, args.get(1));
      case IF_LESS, IF_LESS_OR_EQUAL, IF_EQUAL -> choice(code, args);
      default -> intern(code, args, 0);
    };
  }

  /** A node like {@code node}, with other arguments. */
  public Node with(Node node, List<Node> args) {
    return args.equals(node.args) ? node : apply(node.code, args);
  }

  /** Rebuilds expressions from the leaves up; the rule gets each old node and its new arguments. */
  public static List<Node> rewrite(List<Node> roots, BiFunction<Node, List<Node>, Node> rule) {
    Map<Node, Node> rebuilt = new HashMap<>();
    for (Node node : Node.reachable(roots)) {
      rebuilt.put(node, rule.apply(node, lookUp(node.args, rebuilt)));
    }
    return lookUp(roots, rebuilt);
  }

  private static List<Node> lookUp(List<Node> nodes, Map<Node, Node> rebuilt) {
    List<Node> found = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      found.add(requireNonNull(rebuilt.get(node)));
    }
    return found;
  }

  private Node sum(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    if (a.code == Code.NEGATE || b.code == Code.NEGATE) {
      return b.code == Code.NEGATE ? subtract(a, b.arg(0)) : subtract(b, a.arg(0));
    }
    return commuting(Code.ADD, a, b);
  }

  private Node difference(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return b.is(0) ? a : negate(b);
    }
    return b.code == Code.NEGATE ? add(a, b.arg(0)) : intern(Code.SUBTRACT, List.of(a, b), 0);
  }

  private Node product(Node a, Node b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    if (b.is(0) || a.is(1)) {
      return b;
    }
    if (a.is(-1) || b.is(-1)) {
      return negate(a.is(-1) ? b : a);
    }
    return commuting(Code.MULTIPLY, a, b);
  }

  /** Whole and half powers become products and square roots. */
  private Node power(Node base, Node exponent) {
    double n = exponent.value;
    if (!exponent.isConstant()
        || Math.abs(n) > LARGEST_MULTIPLIED_POWER
        || 2 * n != Math.rint(2 * n)) {
      return intern(Code.POWER, List.of(base, exponent), 0);
    }
    if (n < 0) {
      return divide(one, power(base, constant(-n)));
    }
    Node result = n == Math.rint(n) ? one : apply(Code.SQRT, base);
    Node square = base;
    for (int bits = (int) n; bits > 0; bits >>= 1) {
      result = (bits & 1) == 1 ? multiply(result, square) : result;
      square = multiply(square, square);
    }
    return result;
  }

  private Node choice(Code code, List<Node> args) {
    if (args.get(0).isConstant() && args.get(1).isConstant()) {
      return args.get((int) code.apply(args.get(0).value, args.get(1).value, 2, 3));
    }
    return args.get(2).equals(args.get(3)) ? args.get(2) : intern(code, args, 0);
  }

  private Node commuting(Code code, Node a, Node b) {
    return intern(code, a.id <= b.id ? List.of(a, b) : List.of(b, a), 0);
  }

  private Node intern(Code code, List<Node> args, double value) {
    return nodes.computeIfAbsent(
        new Key(code, args, value), key -> new Node(nodes.size(), code, args, value));
  }
}
