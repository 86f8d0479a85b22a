package org.daeti.cell.compile.discretise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.daeti.cell.compile.discretise.Dynamics.Entry;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;

/**
 * Solves a sparse linear system symbolically, by Gaussian elimination. It does not pivot: the
 * matrices of exchange between pools are diagonally dominant, up to their units.
 */
final class Elimination {
  private final Graph g;
  private final SortedMap<Integer, SortedMap<Integer, Node>> rows = new TreeMap<>();

  /** For each unknown, the rows not yet eliminated that hold it. */
  private final Map<Integer, SortedSet<Integer>> columns = new HashMap<>();

  private final Node[] right;

  private Elimination(Graph g, List<Node> right) {
    this.g = g;
    this.right = right.toArray(new Node[0]);
  }

  /** The solution of (shift I + matrix) x = right, for the unknowns that the matrix mentions. */
  static Map<Integer, Node> solve(
      Graph g, Node shift, SortedMap<Entry, Node> matrix, List<Node> right) {
    Elimination system = new Elimination(g, right);
    matrix.forEach((entry, value) -> system.add(entry.row(), entry.column(), value));
    SortedSet<Integer> unknowns = new TreeSet<>(system.rows.keySet());
    unknowns.addAll(system.columns.keySet());
    unknowns.forEach(i -> system.add(i, i, shift));
    return system.solve(unknowns);
  }

  private Map<Integer, Node> solve(SortedSet<Integer> left) {
    // Markowitz's order makes few new entries.
    Comparator<Integer> byFill =
        Comparator.comparingInt(i -> (row(i).size() - 1) * (column(i).size() - 1));
    Deque<Integer> eliminated = new ArrayDeque<>();
    while (!left.isEmpty()) {
      Integer pivot = Collections.min(left, byFill);
      left.remove(pivot);
      eliminate(pivot);
      eliminated.push(pivot);
    }
    Map<Integer, Node> solution = new HashMap<>();
    for (int i : eliminated) {
      Node x = right[i];
      for (Map.Entry<Integer, Node> known : row(i).entrySet()) {
        x =
            g.subtract(
                x, g.multiply(known.getValue(), requireNonNull(solution.get(known.getKey()))));
      }
      solution.put(i, x);
    }
    return solution;
  }

  /** Scales the pivot's row to a diagonal of 1, and takes its unknown out of the rows left. */
  private void eliminate(int pivot) {
    SortedMap<Integer, Node> row = row(pivot);
    row.keySet().forEach(j -> column(j).remove(pivot));
    Node diagonal = requireNonNull(row.remove(pivot));
    // Interpolated rates still balance, but factors interpolated one by one would leak occupancy.
    boolean tabulated = diagonal.level == Node.Level.VOLTAGE;
    Node reciprocal = g.divide(g.one, tabulated ? g.apply(Code.PER_CELL, diagonal) : diagonal);
    row.replaceAll((j, value) -> g.multiply(value, reciprocal));
    right[pivot] = g.multiply(right[pivot], reciprocal);
    for (int i : column(pivot)) {
      Node factor = requireNonNull(row(i).remove(pivot));
      row.forEach((j, value) -> add(i, j, g.negate(g.multiply(factor, value))));
      right[i] = g.subtract(right[i], g.multiply(factor, right[pivot]));
    }
  }

  private void add(int i, int j, Node value) {
    row(i).merge(j, value, g::add);
    column(j).add(i);
  }

  private SortedMap<Integer, Node> row(int i) {
    return rows.computeIfAbsent(i, absent -> new TreeMap<>());
  }

  private SortedSet<Integer> column(int j) {
    return columns.computeIfAbsent(j, absent -> new TreeSet<>());
  }
}
