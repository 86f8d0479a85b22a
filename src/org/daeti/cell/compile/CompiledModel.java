package org.daeti.cell.compile;

import java.util.List;
import java.util.Optional;
import org.daeti.cell.CellModel;
import org.daeti.cell.compile.discretise.Dynamics;
import org.daeti.cell.compile.discretise.StateUpdates;
import org.daeti.cell.compile.discretise.Stiffness;
import org.daeti.cell.compile.discretise.UpstrokeCurrent;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.EquationNodes;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;
import org.daeti.cell.compile.graph.Singularities;
import org.daeti.cell.compile.limits.StepSearch;
import org.daeti.cell.compile.stepper.Program;

/**
 * All that is worked out once for a model, each part when it is first wanted. It rests on the
 * model's own values alone, and so is the same whichever variant came first.
 */
final class CompiledModel {
  /** The code of an {@link UpstrokeCurrent}, and the states that it changes. */
  record Upstroke(Program program, int[] moving) {}

  final Lazy<Double> safeStep;
  final Lazy<Double> longestStep;
  final Lazy<Double> longestMidpointStep;
  final Lazy<Double> longestMacroStep;
  final Lazy<Double> longestRestingStep;
  final Lazy<Double> longestSlowCurrentStep;

  private final Form tabulated;
  private final Form computed;

  CompiledModel(CellModel model) {
    tabulated = Form.of(model, /* tables= */ true);
    computed = Form.of(model, /* tables= */ false);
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
    longestMidpointStep = new Lazy<>(() -> search.get().longestMidpointStep());
    longestMacroStep = new Lazy<>(() -> search.get().longestMacroStep());
    longestRestingStep = new Lazy<>(() -> search.get().longestRestingStep());
    longestSlowCurrentStep =
        new Lazy<>(
            () -> tabulated.upstroke.get().isEmpty() ? 0 : search.get().longestSlowCurrentStep());
  }

  Form form(boolean tables) {
    return tables ? tabulated : computed;
  }

  /** A model's code, with voltage tables or without. */
  record Form(Lazy<Program> whole, Lazy<Optional<Upstroke>> upstroke) {
    private static Form of(CellModel model, boolean tables) {
      return new Form(
          new Lazy<>(() -> compile(model, tables)),
          new Lazy<>(() -> compileUpstroke(model, tables)));
    }
  }

  private static Program compile(CellModel model, boolean tables) {
    Dynamics dynamics = dynamics(model);
    StateUpdates scheme =
        Stiffness.chooseScheme(dynamics, model.parameterValues(), model.initialState());
    return new Program(dynamics.g, scheme.updates(dynamics, lead(dynamics.g, model)), tables);
  }

  private static Optional<Upstroke> compileUpstroke(CellModel model, boolean tables) {
    Dynamics whole = dynamics(model);
    return Optional.ofNullable(
            UpstrokeCurrent.of(whole, model.parameterValues(), model.initialState()))
        .map(
            current ->
                new Upstroke(
                    new Program(whole.g, current.updates(lead(whole.g, model)), tables),
                    current.moving()));
  }

  /** In a graph of its own, since threads may compile different forms at once. */
  private static Dynamics dynamics(CellModel model) {
    Graph g = new Graph();
    List<Node> derivatives = Singularities.remove(g, new EquationNodes(g, model).derivatives());
    boolean stiffPotential =
        Stiffness.hasStiffPotential(derivatives, model.parameterValues(), model.initialState());
    return new Dynamics(g, derivatives, stiffPotential);
  }

  /** Plain and midpoint steppers share their code: the difference is one more parameter. */
  private static Node lead(Graph g, CellModel model) {
    return g.input(Code.PARAMETER, model.parameters().size());
  }
}
