package org.daeti.cell.compile.discretise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.daeti.cell.compile.discretise.Dynamics.Entry;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.graph.Node;

/**
 * Takes a model through a beat before anything is known of it. The potential is clamped to the
 * shape of an action potential, so no stimulus is needed, and all free states are implicit.
 */
final class ClampProbe {
  /** The clamp's corners, as ms and mV. It goes beyond a beat at both ends, as a stimulus may. */
  private static final double[][] CLAMP = {
    {0, 60}, {1, 60}, {3, 15}, {100, 0}, {160, -30}, {200, -100}, {220, -100}
  };

  private static final double FIRST_STEP = 0.02;
  private static final double SHORTEST_STEP = FIRST_STEP / 16;
  private static final double LONGEST_STEP = 5;
  private static final int MOST_STEPS = 400;

  private ClampProbe() {}

  /**
   * Shows the observer the Jacobian of the free states at each step, in an array that it reuses.
   */
  static void run(
      Dynamics dynamics,
      double[] parameters,
      double[] initialState,
      Consumer<double[][]> observer) {
    int states = dynamics.states();
    List<Node> wanted =
        new ArrayList<>(
            new StateUpdates(Set.of(), dynamics.jacobian.keySet())
                .updates(dynamics, dynamics.g.zero));
    dynamics.jacobian.forEach(
        (entry, slope) ->
            wanted.add(entry.row() == entry.column() ? fastestBranch(dynamics.g, slope) : slope));
    Interpreter interpreter = new Interpreter(wanted);
    double[] initial = Arrays.copyOf(initialState, states + 1);
    double[] cell = initial.clone();
    double[][] jacobian = new double[states][states];
    double time = 0;
    double dt = FIRST_STEP;
    for (int step = 0; step < MOST_STEPS && time < CLAMP[CLAMP.length - 1][0]; step++) {
      double[] results = interpreter.bind(parameters, dt).at(cell);
      int next = states;
      for (Entry entry : dynamics.jacobian.keySet()) {
        double slope = results[next++];
        jacobian[entry.row()][entry.column()] = Double.isFinite(slope) ? slope : 0;
      }
      observer.accept(jacobian);
      if (dt <= SHORTEST_STEP || isPlausible(dynamics, initial, cell, results)) {
        System.arraycopy(results, 0, cell, 0, states);
        time += dt;
        cell[0] = clamp(time);
        dt = Math.min(LONGEST_STEP, 1.25 * dt);
      } else {
        dt /= 2;
      }
    }
  }

  /** A branch that this beat never takes, such as a release on overload, may be the fast one. */
  private static Node fastestBranch(Graph g, Node slope) {
    Node fastest = slope;
    for (int branch : new int[] {2, 3}) {
      Node forced =
          Graph.rewrite(
                  List.of(slope),
                  (node, args) ->
                      node.code.isChoice() && node.level == Node.Level.CELL
                          ? args.get(branch)
                          : g.with(node, args))
              .get(0);
      fastest = g.apply(Code.IF_LESS, forced, fastest, forced, fastest);
    }
    return fastest;
  }

  /** A step that is too long shows in a concentration or an occupancy that turns negative. */
  private static boolean isPlausible(
      Dynamics dynamics, double[] initial, double[] before, double[] after) {
    for (int s : dynamics.free) {
      if (!Double.isFinite(after[s]) || (initial[s] >= 0 && before[s] > 1e-12 && after[s] < 0)) {
        return false;
      }
    }
    return true;
  }

  private static double clamp(double time) {
    int k = 1;
    while (k < CLAMP.length - 1 && CLAMP[k][0] < time) {
      k++;
    }
    double along = (time - CLAMP[k - 1][0]) / (CLAMP[k][0] - CLAMP[k - 1][0]);
    return CLAMP[k - 1][1] + along * (CLAMP[k][1] - CLAMP[k - 1][1]);
  }
}
