package org.daeti.cell.compile.optimise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;
import org.daeti.cell.compile.graph.Node.Level;

/**
 * Moves the terms that depend on voltage alone into a table.
 *
 * @param updates the expressions, which now read the table
 * @param columns what the table holds
 */
public record Tabulation(List<Node> updates, List<Node> columns) {
  /** A column costs about as much as this many additions. */
  private static final int COLUMN_COST = 4;

  public static Tabulation none(List<Node> updates) {
    return new Tabulation(updates, List.of());
  }

  public static Tabulation of(Graph g, List<Node> updates) {
    List<Node> needed =
        Node.reachable(updates, node -> node.level == Level.CELL).stream()
            .filter(node -> node.level == Level.VOLTAGE)
            .toList();
    // Terms that differ only by a uniform factor or offset share one column.
    Map<Node, Long> sharers =
        needed.stream().collect(Collectors.groupingBy(Tabulation::core, Collectors.counting()));
    Map<Node, Node> columns = new LinkedHashMap<>();
    for (Node term : needed) {
      Node candidate = sharers.getOrDefault(core(term), 0L) > 1 ? core(term) : term;
      if (isWorthAColumn(candidate, columns.keySet())) {
        columns.put(candidate, g.input(Code.TABULATED, columns.size()));
      }
    }
    List<Node> reading =
        Graph.rewrite(
            updates,
            (node, args) -> columns.containsKey(node) ? columns.get(node) : g.with(node, args));
    return new Tabulation(reading, new ArrayList<>(columns.keySet()));
  }

  private static Node core(Node term) {
    Node core = term;
    while (isArithmetic(core)) {
      List<Node> varying = core.args.stream().filter(Node::varies).toList();
      if (varying.size() > 1) {
        break;
      }
      core = varying.get(0);
    }
    return core;
  }

  private static boolean isArithmetic(Node node) {
    return switch (node.code) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE -> true;
      case DIVIDE -> !node.arg(1).varies();
      default -> false;
    };
  }

  private static boolean isWorthAColumn(Node term, Set<Node> columns) {
    List<Node> parts =
        Node.reachable(List.of(term), node -> node.varies() && !columns.contains(node));
    int operations = 0;
    boolean readsTable = false;
    for (Node part : parts) {
      if (columns.contains(part)) {
        readsTable = true;
      } else if (part.varies() && !part.args.isEmpty()) {
        if (!isArithmetic(part) && !part.code.isChoice() && part.code != Code.ABS) {
          return true;
        }
        operations++;
      }
    }
    // Pieces of straight lines and parabolas, such as the potential itself, stay exact.
    return readsTable && operations >= COLUMN_COST;
  }
}
