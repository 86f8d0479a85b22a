package org.daeti.cell.compile;

import java.util.Arrays;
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
import org.daeti.cell.compile.limits.StepLimits;
import org.daeti.cell.compile.limits.StepSearch;
import org.daeti.cell.compile.limits.VariantLimits;
import org.daeti.cell.compile.stepper.Program;

/**
 * All that is worked out once for a model, each part when it is first wanted. It rests on the
 * model's own values alone, and so is the same whichever variant came first.
 */
final class CompiledModel {
  /** The code of an {@link UpstrokeCurrent}, and the states that it changes. */
  record Upstroke(Program program, int[] moving) {}

  private final CellModel model;
  private final Lazy<StepSearch> limits;

  private final Form tabulated;
  private final Form computed;

  CompiledModel(CellModel model) {
    tabulated = Form.of(model, /* tables= */ true);
    computed = Form.of(model, /* tables= */ false);
    this.model = model;
    limits =
        new Lazy<>(
            () ->
                new StepSearch(
                    model,
                    trialKernel(model.parameterValues(), model.initialState()),
                    () -> tabulated.upstroke.get().isPresent()));
  }

  /** The model's own limits at its own values, and for any others those of that variant. */
  StepLimits limits(double[] parameters, double[] initialState) {
    return Arrays.equals(parameters, model.parameterValues())
            && Arrays.equals(initialState, model.initialState())
        ? limits.get()
        : new VariantLimits(limits.get(), trialKernel(parameters, initialState));
  }

  /** The same whatever the options, so that they do not change the steps. */
  private Kernel trialKernel(double[] parameters, double[] initialState) {
    return new BoundKernel(this, parameters, initialState, KernelOptions.SCALAR);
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
