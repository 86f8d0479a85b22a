package org.daeti.cell.compile.discretise;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.daeti.cell.compile.discretise.Dynamics.Entry;
import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.graph.Node;

/**
 * Chooses a model's {@link StateUpdates} from the Jacobians that a {@link ClampProbe} meets.
 *
 * <p>Linear states that pass occupancy to each other form a chain; any other free state is a chain
 * of one. Chains are made implicit, and coupled to others, only as wholes. That conserves their
 * occupancy exactly.
 */
public final class Stiffness {
  /** The step, in ms, for which the scheme is chosen. */
  private static final double STEP = 0.5;

  /** Above this rate, per ms, forward Euler would be unstable. */
  private static final double FAST = 2 / STEP;

  /** Below this rate, forward Euler is as good as the exponential update, and cheaper. */
  private static final double SLOW = 0.05 / STEP;

  /** The part of a change that must come back within a step for two states to count as coupled. */
  private static final double COUPLED = 0.01;

  private final Dynamics dynamics;

  /** For each state, the lowest state of its chain. */
  private final int[] chain;

  /** For each chain, the fastest decay of any of its states. */
  private final double[] rate;

  /** For chains a and b, the largest part of a change in b that comes back through a. */
  private final double[][] feedback;

  /** Whether two chains ever drive each other up faster than they decay, as in calcium release. */
  private final boolean[][] regenerative;

  private Stiffness(Dynamics dynamics) {
    this.dynamics = dynamics;
    int states = dynamics.states();
    chain = chains(dynamics);
    rate = new double[states];
    feedback = new double[states][states];
    regenerative = new boolean[states][states];
  }

  /** Whether the potential is stiff even at rest, as when it is tied to that of the T-tubules. */
  public static boolean hasStiffPotential(
      List<Node> derivatives, double[] parameters, double[] initialState) {
    Interpreter.Evaluation rise = new Interpreter(derivatives.subList(0, 1)).bind(parameters, 0);
    double[] cell = Arrays.copyOf(initialState, derivatives.size() + 1);
    double atRest = rise.at(cell)[0];
    double nudge = 0.01;
    cell[0] += nudge;
    return (atRest - rise.at(cell)[0]) / nudge > FAST;
  }

  public static StateUpdates chooseScheme(
      Dynamics dynamics, double[] parameters, double[] initialState) {
    Stiffness stiffness = new Stiffness(dynamics);
    ClampProbe.run(dynamics, parameters, initialState, stiffness::observe);
    Set<Integer> exponential = stiffness.exponential();
    return new StateUpdates(exponential, stiffness.implicit(exponential));
  }

  private static int[] chains(Dynamics dynamics) {
    int[] chain = new int[dynamics.states()];
    Arrays.setAll(chain, s -> s);
    dynamics.jacobian.forEach(
        (entry, slope) -> {
          if (dynamics.isLinear(entry.row())
              && dynamics.isLinear(entry.column())
              && (slope.level != Node.Level.CELL || dynamics.isMutual(entry))) {
            int low = Math.min(chain[entry.row()], chain[entry.column()]);
            int high = Math.max(chain[entry.row()], chain[entry.column()]);
            Arrays.setAll(chain, s -> chain[s] == high ? low : chain[s]);
          }
        });
    return chain;
  }

  private void observe(double[][] jacobian) {
    for (Entry entry : dynamics.jacobian.keySet()) {
      int i = entry.column();
      int j = entry.row();
      int a = chain[i];
      int b = chain[j];
      if (i == j) {
        rate[a] = Math.max(rate[a], -jacobian[i][i]);
        continue;
      }
      double loop = jacobian[i][j] * jacobian[j][i];
      double dampingOfI = 1 / STEP + Math.max(0, -jacobian[i][i]);
      double dampingOfJ = 1 / STEP + Math.max(0, -jacobian[j][j]);
      feedback[a][b] = Math.max(feedback[a][b], STEP * loop / dampingOfI);
      regenerative[a][b] |= loop > dampingOfI * dampingOfJ;
    }
  }

  /**
   * Linear states that exchange nothing with others: the exponential update would not conserve it.
   */
  private Set<Integer> exponential() {
    Set<Integer> exchanging = new HashSet<>();
    dynamics.jacobian.forEach(
        (entry, slope) -> {
          int a = chain[entry.column()];
          int b = chain[entry.row()];
          if (entry.row() != entry.column()
              && (a == b || feedback[a][b] > COUPLED || (feedback[a][b] > 0 && !slope.varies()))) {
            exchanging.add(a);
          }
        });
    Set<Integer> exponential = new TreeSet<>();
    for (int s : dynamics.free) {
      if (dynamics.isLinear(s) && rate[chain[s]] > SLOW && !exchanging.contains(chain[s])) {
        exponential.add(s);
      }
    }
    return exponential;
  }

  /** How fast chains act on themselves, and on those that they exchange with. */
  private Set<Entry> implicit(Set<Integer> exponential) {
    Set<Entry> implicit = new TreeSet<>();
    for (Entry entry : dynamics.jacobian.keySet()) {
      int a = chain[entry.column()];
      int b = chain[entry.row()];
      boolean coupled = Math.max(feedback[a][b], feedback[b][a]) > COUPLED && !regenerative[a][b];
      if (rate[a] > FAST
          && (a == b || coupled)
          && !exponential.contains(a)
          && !exponential.contains(b)) {
        implicit.add(entry);
      }
    }
    return implicit;
  }
}
