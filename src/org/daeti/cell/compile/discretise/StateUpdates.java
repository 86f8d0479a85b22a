package org.daeti.cell.compile.discretise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.daeti.cell.compile.discretise.Dynamics.Entry;
import org.daeti.cell.compile.graph.Affine;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;

/**
 * How each state is stepped. Gates take the exponential update, and the potential forward Euler
 * unless it is free. Free states take a linearly implicit Euler step, (I - dt W) change = dt f,
 * where W is a part of the Jacobian: for a state with no entry in W, that is forward Euler.
 *
 * @param exponential the free states that take the exponential update instead
 * @param implicit the entries of W
 */
public record StateUpdates(Set<Integer> exponential, Set<Entry> implicit) {
  /**
   * The value of each state after a step.
   *
   * @param lead how much of their change the other states see of those with an exponential update
   */
  public List<Node> updates(Dynamics dynamics, Node lead) {
    Graph g = dynamics.g;
    Node dt = g.input(Code.STEP, 0);
    SortedMap<Entry, Node> matrix = new TreeMap<>();
    for (Entry entry : implicit) {
      Node damping = g.negate(requireNonNull(dynamics.jacobian.get(entry)));
      // An implicit step would blow up a state that is growing by itself.
      boolean mayGrow = entry.row() == entry.column() && !dynamics.isLinear(entry.row());
      matrix.put(
          entry, mayGrow ? g.apply(Code.IF_LESS, damping, g.zero, g.zero, damping) : damping);
    }
    // Divided through by dt, the system is (I / dt - W) change = f.
    Map<Integer, Node> solved =
        Elimination.solve(g, g.divide(g.one, dt), matrix, dynamics.derivatives);

    List<Node> changes = new ArrayList<>();
    List<Integer> gates = new ArrayList<>();
    for (int s = 0; s < dynamics.states(); s++) {
      Node f = dynamics.derivatives.get(s);
      Affine line = dynamics.line(s);
      boolean gate = line != null && !dynamics.free.contains(s);
      if (gate) {
        gates.add(s);
      }
      changes.add(
          line != null && (gate || exponential.contains(s))
              ? exponentialChange(g, g.state(s), f, line, dt)
              : solved.getOrDefault(s, g.multiply(f, dt)));
    }

    changes = centre(g, changes, gates, lead);
    for (int s : exponential) {
      changes = centre(g, changes, List.of(s), lead);
    }
    for (int s = 0; s < changes.size(); s++) {
      changes.set(s, g.add(g.state(s), changes.get(s)));
    }
    return changes;
  }

  /**
   * Lets all that follows from some states see them after a part, {@code lead}, of their change.
   */
  private static List<Node> centre(Graph g, List<Node> changes, List<Integer> states, Node lead) {
    Map<Node, Node> midpoint = new HashMap<>();
    for (int s : states) {
      midpoint.put(g.state(s), g.add(g.state(s), g.multiply(lead, changes.get(s))));
    }
    Set<Node> before = new HashSet<>(Node.reachable(states.stream().map(changes::get).toList()));
    return Graph.rewrite(
        changes,
        (node, args) ->
            before.contains(node)
                ? node
                : g.with(node, args.stream().map(arg -> midpoint.getOrDefault(arg, arg)).toList()));
  }

  private static Node exponentialChange(Graph g, Node x, Node f, Affine line, Node dt) {
    Node z = g.multiply(line.slope(), dt);
    if (z.level == Node.Level.CELL) {
      // No table can hold this exponential. Taking exp(z) as the reciprocal of the series for
      // exp(-z) is of fourth order, and as stable, for one division.
      Node series = g.constant(-1.0 / 24);
      for (double coefficient : new double[] {1.0 / 6, -0.5, 1}) {
        series = g.add(g.multiply(series, z), g.constant(coefficient));
      }
      Node denominator = g.subtract(g.one, g.multiply(z, series));
      return g.divide(g.multiply(g.multiply(f, dt), series), denominator);
    }
    Node decay = g.apply(Code.EXPM1, z);
    Node target = steadyState(f, x);
    if (!target.equals(x)) {
      // Gates often share a steady state, and then a column of the table too.
      return g.multiply(decay, g.subtract(x, target));
    }
    Node weight = g.apply(Code.IF_EQUAL, z, g.zero, dt, g.divide(decay, line.slope()));
    return g.add(g.multiply(decay, x), g.multiply(weight, line.offset()));
  }

  /** The {@code y} of a linear derivative that is written as a multiple of y - x; else x. */
  private static Node steadyState(Node f, Node x) {
    switch (f.code) {
      case SUBTRACT -> {
        int side = f.args.indexOf(x);
        boolean plain = side >= 0 && !Node.reachable(List.of(f.arg(1 - side))).contains(x);
        return plain ? f.arg(1 - side) : x;
      }
      case MULTIPLY -> {
        boolean first = Node.reachable(List.of(f.arg(0))).contains(x);
        return steadyState(f.arg(first ? 0 : 1), x);
      }
      case DIVIDE, NEGATE -> {
        return steadyState(f.arg(0), x);
      }
      default -> {
        return x;
      }
    }
  }
}
