package org.daeti.cell.compile.discretise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * The part of a model that makes its upstroke, usually the fast sodium current, as a model of its
 * own. It has the stimulus and that current, steps the current's gates, and leaves all other states
 * as they are.
 *
 * @param moving the states that it changes, the potential first
 */
public record UpstrokeCurrent(Dynamics dynamics, int[] moving) {
  /** The current is the one that a clamp to this potential opens within a millisecond. */
  private static final double CLAMP_MV = -20;

  private static final double CLAMP_STEP = 0.05;
  private static final int CLAMP_STEPS = 20;

  /** Null if no gates carry the upstroke, as in a fibroblast or with a Markov sodium channel. */
  public static @Nullable UpstrokeCurrent of(
      Dynamics whole, double[] parameters, double[] initialState) {
    if (whole.free.contains(0)) {
      return null;
    }
    Graph g = whole.g;
    List<Node> gates =
        IntStream.range(1, whole.states())
            .filter(s -> !whole.free.contains(s))
            .mapToObj(g::state)
            .toList();
    double[] peaks = inwardPeaks(whole, gates, parameters, initialState);
    double total = peaks[gates.size()];
    List<Node> drivers =
        IntStream.range(0, gates.size())
            .filter(i -> total > 0 && peaks[i] > total / 2)
            .mapToObj(gates::get)
            .collect(Collectors.toCollection(ArrayList::new));
    if (drivers.isEmpty()) {
      return null;
    }
    drivers.add(g.state(whole.states()));
    Node current = termsWith(g, whole.derivatives.get(0), drivers);
    List<Node> used = Node.reachable(List.of(current)).stream().filter(gates::contains).toList();
    return new UpstrokeCurrent(
        only(whole, current, used),
        IntStream.concat(IntStream.of(0), used.stream().mapToInt(Node::index)).toArray());
  }

  public List<Node> updates(Node lead) {
    return explicitUpdates(dynamics, lead);
  }

  /** The most dV/dt that each gate's currents give under the clamp, and then all currents. */
  private static double[] inwardPeaks(
      Dynamics whole, List<Node> gates, double[] parameters, double[] initialState) {
    Graph g = whole.g;
    Node rise = whole.derivatives.get(0);
    List<Node> wanted = new ArrayList<>(explicitUpdates(only(whole, g.zero, gates), g.zero));
    gates.forEach(gate -> wanted.add(termsWith(g, rise, List.of(gate))));
    wanted.add(rise);
    Interpreter.Evaluation clamped = new Interpreter(wanted).bind(parameters, CLAMP_STEP);
    double[] cell = Arrays.copyOf(initialState, whole.states() + 1);
    cell[0] = CLAMP_MV;
    double[] peaks = new double[gates.size() + 1];
    for (int step = 0; step < CLAMP_STEPS; step++) {
      double[] results = clamped.at(cell);
      System.arraycopy(results, 0, cell, 0, whole.states());
      Arrays.setAll(peaks, i -> Math.max(peaks[i], results[whole.states() + i]));
    }
    return peaks;
  }

  /** The terms of a sum, perhaps scaled by a capacitance, that depend on any of the inputs. */
  private static Node termsWith(Graph g, Node sum, List<Node> inputs) {
    Map<Node, Node> kept = new HashMap<>();
    for (Node node : Node.reachable(List.of(sum))) {
      if (inputs.contains(node)) {
        kept.put(node, node);
      } else if (node.args.stream().anyMatch(kept::containsKey)) {
        List<Node> args =
            node.args.stream()
                .map(arg -> kept.getOrDefault(arg, isScaling(node) ? arg : g.zero))
                .toList();
        boolean isSum = node.code == Code.ADD || node.code == Code.SUBTRACT;
        // Any other node is a current, or a part of one, and stays whole.
        kept.put(node, isSum || isScaling(node) ? g.with(node, args) : node);
      }
    }
    return kept.getOrDefault(sum, g.zero);
  }

  private static boolean isScaling(Node node) {
    return switch (node.code) {
      case NEGATE -> true;
      case MULTIPLY -> !node.arg(0).varies() || !node.arg(1).varies();
      case DIVIDE -> !node.arg(1).varies();
      default -> false;
    };
  }

  private static Dynamics only(Dynamics whole, Node rise, List<Node> gates) {
    Graph g = whole.g;
    List<Node> derivatives = new ArrayList<>(List.of(rise));
    for (int s = 1; s < whole.states(); s++) {
      derivatives.add(gates.contains(g.state(s)) ? whole.derivatives.get(s) : g.zero);
    }
    return new Dynamics(g, derivatives, /* freePotential= */ false);
  }

  private static List<Node> explicitUpdates(Dynamics dynamics, Node lead) {
    return new StateUpdates(Set.of(), Set.of()).updates(dynamics, lead);
  }
}
