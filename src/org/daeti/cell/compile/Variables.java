package org.daeti.cell.compile;

import java.util.Arrays;
import java.util.List;
import org.daeti.cell.CellModel;
import org.daeti.cell.compile.graph.EquationNodes;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.graph.Node;
import org.daeti.cell.compile.graph.Singularities;

/** Computes named variables of a model from a cell's state. For one thread at a time. */
public final class Variables {
  private final Interpreter.Evaluation evaluation;
  private final int states;

  /** For any states, parameters and definitions, by their full names. */
  public Variables(CellModel model, List<String> names) {
    Graph g = new Graph();
    List<Node> wanted = names.stream().map(new EquationNodes(g, model)::variable).toList();
    evaluation = new Interpreter(Singularities.remove(g, wanted)).bind(model.parameterValues(), 0);
    states = model.states().size();
  }

  /** The variables, in the order of their names, at a time in ms and a stimulus in pA/pF. */
  public double[] at(double[] state, double time, double stimulus) {
    double[] cell = Arrays.copyOf(state, states + 2);
    cell[states] = time;
    cell[states + 1] = stimulus;
    return evaluation.at(cell);
  }
}
