package org.daeti.cell.compile.graph;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates expressions without compiling them, for values that are needed seldom. */
public final class Interpreter {
  private static final int MOST_ARGS = 4;

  private final Node[] nodes;
  private final int[] args;
  private final int[] results;

  /** The nodes before this one are the same for all cells. */
  private final int firstVarying;

  public Interpreter(List<Node> roots) {
    List<Node> all = Node.reachable(roots);
    all.sort((a, b) -> Boolean.compare(a.varies(), b.varies()));
    nodes = all.toArray(new Node[0]);
    firstVarying = (int) all.stream().filter(node -> !node.varies()).count();
    args = new int[MOST_ARGS * nodes.length];
    Map<Node, Integer> places = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      places.put(nodes[i], i);
      for (int a = 0; a < nodes[i].args.size(); a++) {
        args[MOST_ARGS * i + a] = requireNonNull(places.get(nodes[i].arg(a)));
      }
    }
    results = roots.stream().mapToInt(root -> requireNonNull(places.get(root))).toArray();
  }

  /** The indices of the parameters that the results depend on. */
  public int[] parametersUsed() {
    return List.of(nodes).stream()
        .filter(node -> node.code == Code.PARAMETER)
        .mapToInt(Node::index)
        .toArray();
  }

  public Evaluation bind(double[] parameters, double dt) {
    return new Evaluation(parameters, dt);
  }

  /** The expressions with values for the parameters and the step. For one thread at a time. */
  public final class Evaluation {
    private final double[] values = new double[nodes.length];

    private Evaluation(double[] parameters, double dt) {
      for (int i = 0; i < firstVarying; i++) {
        values[i] =
            switch (nodes[i].code) {
              case CONSTANT -> nodes[i].value;
              case PARAMETER -> parameters[nodes[i].index()];
              case STEP -> dt;
              default -> compute(i);
            };
      }
    }

    /** The results for one cell's states, followed by its stimulus. */
    public double[] at(double... cell) {
      double[] into = new double[results.length];
      evaluate(cell, into);
      return into;
    }

    public void evaluate(double[] cell, double[] into) {
      for (int i = firstVarying; i < nodes.length; i++) {
        values[i] = nodes[i].code == Code.STATE ? cell[nodes[i].index()] : compute(i);
      }
      for (int r = 0; r < results.length; r++) {
        into[r] = values[results[r]];
      }
    }

    private double compute(int i) {
      int at = MOST_ARGS * i;
      return nodes[i].code.apply(
          values[args[at]], values[args[at + 1]], values[args[at + 2]], values[args[at + 3]]);
    }
  }
}
