package org.daeti.cell.compile.discretise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.daeti.cell.compile.graph.Affine;
import org.daeti.cell.compile.graph.Derivative;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a model's differential equations. Besides the potential it has gates, which are
 * linear in themselves with rates that depend on voltage alone, and free states: all the others.
 */
public final class Dynamics {
  /**
   * A place in the Jacobian: how the derivative of state {@code row} follows state {@code column}.
   */
  record Entry(int row, int column) implements Comparable<Entry> {
    private static final Comparator<Entry> ORDER =
        Comparator.comparingInt(Entry::row).thenComparingInt(Entry::column);

    @Override
    public int compareTo(Entry other) {
      return ORDER.compare(this, other);
    }
  }

  public final Graph g;

  final List<Node> derivatives;

  final List<Integer> free;

  /** Among the free states; entries that are always 0 are absent. */
  final SortedMap<Entry, Node> jacobian = new TreeMap<>();

  private final List<@Nullable Affine> lines = new ArrayList<>();

  /**
   * @param derivatives with their 0/0 points removed
   * @param freePotential whether the potential counts among the free states
   */
  public Dynamics(Graph g, List<Node> derivatives, boolean freePotential) {
    this.g = g;
    this.derivatives = derivatives;
    lines.add(null);
    for (int s = 1; s < states(); s++) {
      lines.add(Affine.of(g, this.derivatives.get(s), g.state(s)));
    }
    free =
        IntStream.range(freePotential ? 0 : 1, states())
            .filter(s -> !isGate(s, freePotential))
            .boxed()
            .toList();
    List<Node> nodes = Node.reachable(free.stream().map(this.derivatives::get).toList());
    for (int column : free) {
      Map<Node, Node> slopes = Derivative.of(g, nodes, g.state(column));
      for (int row : free) {
        Node slope = slopes.getOrDefault(this.derivatives.get(row), g.zero);
        if (!slope.is(0)) {
          jacobian.put(new Entry(row, column), slope);
        }
      }
    }
  }

  int states() {
    return derivatives.size();
  }

  /** A state's derivative as a line in the state itself, or null. The potential never has one. */
  @Nullable Affine line(int state) {
    return lines.get(state);
  }

  boolean isLinear(int state) {
    return line(state) != null;
  }

  /** Whether each of an entry's two states acts on the other. */
  boolean isMutual(Entry entry) {
    return jacobian.containsKey(new Entry(/* row= */ entry.column(), /* column= */ entry.row()));
  }

  /** Beside a free potential, a state with a constant rate may be another potential. */
  private boolean isGate(int state, boolean freePotential) {
    Affine line = line(state);
    return line != null
        && (!freePotential || line.slope().varies())
        && line.offset().level != Node.Level.CELL
        && line.slope().level != Node.Level.CELL;
  }
}
