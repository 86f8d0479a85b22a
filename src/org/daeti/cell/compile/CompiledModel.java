package org.daeti.cell.compile;

import java.util.List;
import org.daeti.cell.CellModel;

/**
 * All that is worked out once for a model, each part when it is first wanted. It rests on the
 * model's own values alone, and so is the same whichever variant came first.
 */
final class CompiledModel {
  final Lazy<Double> safeStep;
  final Lazy<Double> longestStep;
  final Lazy<Double> longestCentredStep;

  private final Lazy<Program> tabulated;
  private final Lazy<Program> computed;

  CompiledModel(CellModel model) {
    tabulated = new Lazy<>(() -> compile(model, true));
    computed = new Lazy<>(() -> compile(model, false));
    Lazy<StepSearch> search =
        new Lazy<>(
            () ->
                new StepSearch(
                    model.name(),
                    new BoundKernel(
                        this,
                        model.parameterValues(),
                        model.initialState(),
                        KernelOptions.SCALAR)));
    safeStep = new Lazy<>(() -> model.safeStep().orElseGet(() -> search.get().safeStep()));
    longestStep = new Lazy<>(() -> search.get().longestStep());
    longestCentredStep = new Lazy<>(() -> search.get().longestCentredStep());
  }

  Program program(boolean tables) {
    return tables ? tabulated.get() : computed.get();
  }

  private static Program compile(CellModel model, boolean tables) {
    Graph g = new Graph();
    List<Node> derivatives = Singularities.remove(g, new Equations(g, model).derivatives());
    boolean stiffPotential =
        Stiffness.hasStiffPotential(derivatives, model.parameterValues(), model.initialState());
    Dynamics dynamics = new Dynamics(g, derivatives, stiffPotential);
    Scheme scheme = Stiffness.chooseScheme(dynamics, model.parameterValues(), model.initialState());
    // Plain and centred steppers share their code: the difference is one more parameter.
    Node lead = g.input(Code.PARAMETER, model.parameters().size());
    return new Program(g, scheme.updates(dynamics, lead), tables);
  }
}
