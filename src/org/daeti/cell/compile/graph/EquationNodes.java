package org.daeti.cell.compile.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.CellModel;
import org.daeti.cell.Expr;
import org.daeti.cell.Op;

/** A model's equations as nodes. Its names end here: all later passes know only indices. */
public final class EquationNodes {
  private final Graph g;
  private final Map<String, Node> variables = new HashMap<>();

  /** Stands for time until it is known whether a state must keep it. */
  private final Node time;

  private final Node stimulus;
  private final List<Node> derivatives;
  private final int modelStates;

  public EquationNodes(Graph g, CellModel model) {
    this.g = g;
    modelStates = model.states().size();
    time = g.state(modelStates);
    stimulus = g.state(modelStates + 1);
    for (int s = 0; s < modelStates; s++) {
      variables.put(model.states().get(s).name(), g.state(s));
    }
    for (int p = 0; p < model.parameters().size(); p++) {
      variables.put(model.parameters().get(p).name(), g.input(Code.PARAMETER, p));
    }
    model.definitions().forEach(d -> variables.put(d.name(), node(d.value())));
    derivatives = model.states().stream().map(state -> node(state.derivative())).toList();
  }

  /** The derivative of each state. A model that depends on time gets a clock as its last state. */
  public List<Node> derivatives() {
    if (Node.reachable(derivatives).contains(time)) {
      List<Node> withClock = new ArrayList<>(derivatives);
      withClock.add(g.one);
      return withClock;
    }
    return Graph.rewrite(
        derivatives,
        (node, args) -> node.equals(stimulus) ? g.state(modelStates) : g.with(node, args));
  }

  /** A variable as a function of the model's own states, then the time, then the stimulus. */
  public Node variable(String name) {
    Node node = variables.get(name);
    if (node == null) {
      throw new IllegalArgumentException("the model has no variable " + name);
    }
    return node;
  }

  private Node node(Expr expr) {
    if (expr instanceof Expr.Num number) {
      return g.constant(number.value());
    }
    if (expr instanceof Expr.Ref ref) {
      return variable(ref.name());
    }
    if (expr instanceof Expr.Apply apply) {
      List<Node> args = new ArrayList<>();
      for (Expr arg : apply.args()) {
        args.add(node(arg));
      }
      return operation(apply.op(), args);
    }
    return expr == Expr.Input.TIME ? time : stimulus;
  }

  private Node operation(Op op, List<Node> args) {
    Node a = args.get(0);
    return switch (op) {
      case ADD -> g.apply(Code.ADD, args);
      case SUBTRACT -> g.apply(Code.SUBTRACT, args);
      case MULTIPLY -> g.apply(Code.MULTIPLY, args);
      case DIVIDE -> g.apply(Code.DIVIDE, args);
      case POWER -> g.apply(Code.POWER, args);
      case NEGATE -> g.negate(a);
      case SQRT -> g.apply(Code.SQRT, a);
      case EXP -> g.apply(Code.EXP, a);
      case LOG -> g.apply(Code.LOG, a);
      case ABS -> g.apply(Code.ABS, a);
      case FLOOR -> g.apply(Code.FLOOR, a);
      case SIN -> g.apply(Code.SIN, a);
      case COS -> g.apply(Code.SIN, g.add(a, g.constant(Math.PI / 2)));
      case ATAN -> g.apply(Code.ATAN, a);
      case LESS -> g.apply(Code.IF_LESS, a, args.get(1), g.one, g.zero);
      case LESS_OR_EQUAL -> g.apply(Code.IF_LESS_OR_EQUAL, a, args.get(1), g.one, g.zero);
      case EQUAL -> g.apply(Code.IF_EQUAL, a, args.get(1), g.one, g.zero);
      case AND -> g.choose(a, g.choose(args.get(1), g.one, g.zero), g.zero);
      case OR -> g.choose(a, g.one, g.choose(args.get(1), g.one, g.zero));
      case NOT -> g.choose(a, g.zero, g.one);
      case IF -> g.choose(a, args.get(1), args.get(2));
    };
  }
}
