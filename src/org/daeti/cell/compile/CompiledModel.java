package org.daeti.cell.compile;

import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.CellModel;

/** A model's generated code. */
final class CompiledModel {
  final int states;
  final Interpreter uniforms;
  final Stages scalar;
  final int slots;

  CompiledModel(CellModel model) {
    Graph g = new Graph();
    List<Node> derivatives = new Equations(g, model).derivatives();
    states = derivatives.size();
    Node dt = g.input(Code.STEP, 0);
    List<Node> changes = new ArrayList<>();
    for (int s = 0; s < states; s++) {
      Node f = derivatives.get(s);
      Affine line = s == 0 ? null : Affine.of(g, f, g.state(s));
      changes.add(
          line == null ? f : g.multiply(f, g.apply(Code.EXPREL, g.multiply(line.slope(), dt))));
    }
    Node voltage = Singularities.safeVoltage(g, derivatives);
    List<Node> safe =
        Graph.rewrite(
            changes, (node, args) -> node.equals(g.state(0)) ? voltage : g.with(node, args));
    for (int s = 0; s < states; s++) {
      safe.set(s, g.fma(safe.get(s), dt, g.state(s)));
    }
    List<Node> updates = Polynomials.expand(g, safe);
    List<Node> shared =
        Node.reachable(updates, Node::varies).stream().filter(n -> !n.varies()).toList();
    uniforms = new Interpreter(shared);
    Schedule schedule = new Schedule(updates, 0, Dialect.SCALAR.operationsPerStage);
    slots = schedule.slots();
    scalar = Source.instantiate(Source.of(schedule, shared, Dialect.SCALAR), Stages.class);
  }
}
