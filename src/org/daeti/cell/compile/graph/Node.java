package org.daeti.cell.compile.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** One value in a {@link Graph}. Equal expressions are the same node, so identity is equality. */
public final class Node {
  /** What a value changes with, from least to most. It decides where the value is computed. */
  public enum Level {
    /** Folded by the compiler. */
    CONSTANT,
    /** Parameters and the step: computed once for a stepper. */
    UNIFORM,
    /** Those and the membrane potential: may be tabulated. */
    VOLTAGE,
    /** Anything else: computed for each cell and step. */
    CELL
  }

  /** The order of creation, in which every node follows its arguments. */
  public final int id;

  public final Code code;
  public final List<Node> args;
  public final double value;
  public final Level level;

  Node(int id, Code code, List<Node> args, double value) {
    this.id = id;
    this.code = code;
    this.args = args;
    this.value = value;
    this.level =
        switch (code) {
          case CONSTANT -> Level.CONSTANT;
          case PARAMETER, STEP -> Level.UNIFORM;
          case STATE -> value == 0 ? Level.VOLTAGE : Level.CELL;
          case TABULATED, PER_CELL -> Level.CELL;
          default -> highestLevel(args);
        };
  }

  private static Level highestLevel(List<Node> nodes) {
    Level highest = Level.CONSTANT;
    for (Node node : nodes) {
      highest = node.level.compareTo(highest) > 0 ? node.level : highest;
    }
    return highest;
  }

  public Node arg(int i) {
    return args.get(i);
  }

  /** Which parameter, state or table column an input stands for. */
  public int index() {
    return (int) value;
  }

  public boolean isConstant() {
    return code == Code.CONSTANT;
  }

  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  /** Whether cells can differ in this value. */
  public boolean varies() {
    return level == Level.VOLTAGE || level == Level.CELL;
  }

  /** The roots and all that they use, each after its arguments. */
  public static List<Node> reachable(Collection<Node> roots) {
    return reachable(roots, node -> true);
  }

  /** The same, looking only into the arguments of nodes that are {@code open}. */
  public static List<Node> reachable(Collection<Node> roots, Predicate<Node> open) {
    Set<Node> seen = new HashSet<>();
    List<Node> found = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (seen.add(node)) {
        found.add(node);
        if (open.test(node)) {
          pending.addAll(node.args);
        }
      }
    }
    found.sort(Comparator.comparingInt(node -> node.id));
    return found;
  }

  /** How often each node is used, as a root or on the way to one. */
  public static Map<Node, Integer> uses(Collection<Node> roots) {
    Map<Node, Integer> uses = new HashMap<>();
    roots.forEach(root -> uses.merge(root, 1, Integer::sum));
    for (Node node : reachable(roots)) {
      node.args.forEach(arg -> uses.merge(arg, 1, Integer::sum));
    }
    return uses;
  }
}
