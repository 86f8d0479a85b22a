package org.daeti.cell.compile.generate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.daeti.cell.compile.graph.Node;

/**
 * Orders the operations of a step, and cuts them into stages that are small enough for the JIT, so
 * that few values must pass through memory from one stage to the next.
 */
final class Ordering {
  private Ordering() {}

  static List<List<Node>> inStages(List<Node> updates, Dialect dialect) {
    List<Node> order = depthFirst(updates);
    Map<Node, Integer> lastUse = new HashMap<>();
    for (int at = 0; at < order.size(); at++) {
      for (Node arg : order.get(at).args) {
        lastUse.put(arg, at);
      }
    }
    // A new state always leaves its stage.
    updates.forEach(update -> lastUse.put(update, order.size()));
    List<List<Node>> stages = new ArrayList<>();
    int from = 0;
    do {
      int to = endOfStage(order, from, lastUse, dialect);
      stages.add(order.subList(from, to));
      from = to;
    } while (from < order.size());
    return stages;
  }

  /** Each value comes just before its first use, and each new state as soon as it can. */
  private static List<Node> depthFirst(List<Node> updates) {
    Map<Node, List<Node>> updatesUsing = new HashMap<>();
    for (Node update : updates) {
      update.args.forEach(
          arg -> updatesUsing.computeIfAbsent(arg, absent -> new ArrayList<>()).add(update));
    }
    Set<Node> opened = new HashSet<>();
    Set<Node> done = new LinkedHashSet<>();
    Deque<Node> stack = new ArrayDeque<>(updates);
    while (!stack.isEmpty()) {
      Node node = stack.pop();
      if (isOperation(node) && opened.add(node)) {
        stack.push(node);
        for (int a = node.args.size() - 1; a >= 0; a--) {
          if (!opened.contains(node.arg(a))) {
            stack.push(node.arg(a));
          }
        }
      } else if (isOperation(node) && done.add(node)) {
        for (Node update : updatesUsing.getOrDefault(node, List.of())) {
          if (update.args.stream().allMatch(arg -> !isOperation(arg) || done.contains(arg))) {
            done.add(update);
          }
        }
      }
    }
    return List.copyOf(done);
  }

  private static boolean isOperation(Node node) {
    return node.varies() && !node.args.isEmpty();
  }

  /** Within the limits, where the fewest values leave the stage for each operation in it. */
  private static int endOfStage(
      List<Node> order, int from, Map<Node, Integer> lastUse, Dialect dialect) {
    Set<Node> atHand = new HashSet<>();
    Set<Node> leaving = new HashSet<>();
    int loads = 0;
    int operations = 0;
    int best = from;
    double fewest = Double.POSITIVE_INFINITY;
    for (int at = from; at < order.size(); at++) {
      Node node = order.get(at);
      for (Node arg : node.args) {
        loads += atHand.add(arg) ? 1 : 0;
        if (lastUse.getOrDefault(arg, 0) == at) {
          leaving.remove(arg);
        }
      }
      atHand.add(node);
      leaving.add(node);
      operations += dialect.size(node.code);
      if (operations > dialect.operationsPerStage
          || loads + leaving.size() > dialect.accessesPerStage) {
        return best;
      }
      // A stage's call and checks cost as much as passing several values.
      double cost = (leaving.size() + 10.0) / operations;
      if (cost <= fewest) {
        fewest = cost;
        best = at + 1;
      }
    }
    return order.size();
  }
}
