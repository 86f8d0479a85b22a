package org.daeti.cell;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Every variable of a model at one instant, computed plainly and slowly from its equations. */
public final class Evaluator {
  private final Map<String, Double> values = new HashMap<>();
  private final double time;
  private final double stimulus;

  public Evaluator(CellModel model, double[] state, double time, double stimulus) {
    this.time = time;
    this.stimulus = stimulus;
    for (int i = 0; i < state.length; i++) {
      values.put(model.states().get(i).name(), state[i]);
    }
    model.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
    for (CellModel.Definition definition : model.definitions()) {
      values.put(definition.name(), value(definition.value()));
    }
  }

  public double value(Expr expr) {
    return Exprs.evaluate(expr, this::leaf);
  }

  private double leaf(Expr leaf) {
    if (leaf instanceof Expr.Ref ref) {
      return Objects.requireNonNull(values.get(ref.name()), ref.name());
    }
    return leaf == Expr.Input.TIME ? time : stimulus;
  }
}
