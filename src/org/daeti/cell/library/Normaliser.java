package org.daeti.cell.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.daeti.cell.CellModel;
import org.daeti.cell.CellModel.Definition;
import org.daeti.cell.CellModel.Parameter;
import org.daeti.cell.CellModel.State;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.source.ModelUnit;
import org.daeti.cell.source.SourceModel;
import org.daeti.cell.source.Variable;
import org.daeti.cell.source.Variable.Role;
import org.daeti.input.Names;

/** Brings a model from the conventions of its file to those of {@link CellModel}. */
final class Normaliser {
  private Normaliser() {}

  static CellModel normalise(
      SourceModel source, ModelHints hints, Consumer<StimulusCurrent> connection) {
    Equations equations = new Equations(source);
    computeInitialValues(equations);
    String potential = Potential.normalise(equations, hints.potential());
    convertTime(equations);
    connection.accept(new StimulusCurrent(equations, potential, hints.stimulus()));
    return assemble(source, equations, potential);
  }

  private static void computeInitialValues(Equations equations) {
    Set<String> varying = equations.varying();
    Map<String, Double> constants = equations.values(Map.of());
    for (Variable state : equations.all()) {
      Expr initial = state.initial();
      if (initial != null) {
        double value = Equations.value(initial, constants);
        if (Equations.uses(initial, varying) || !Double.isFinite(value)) {
          throw state.fault(
              "the initial value of " + state.name() + " must be finite and made of constants");
        }
        equations.put(state.withEquation(state.value(), new Expr.Num(value)));
      }
    }
  }

  /** Time without a dimension is taken to be in ms. */
  private static void convertTime(Equations equations) {
    for (Variable time : equations.withRole(Role.TIME)) {
      ModelUnit unit = time.unit();
      if (!unit.powers().isEmpty()) {
        double perMs =
            ModelUnit.SECOND
                .times(1e-3)
                .factorTo(unit)
                .orElseThrow(
                    () ->
                        time.fault(
                            time.name()
                                + " is in "
                                + unit.name()
                                + ", which is not a unit of time"));
        equations.mapLeaves(leaf -> leaf == Expr.Input.TIME ? Exprs.scaled(leaf, perMs) : leaf);
        for (Variable state : equations.states()) {
          equations.put(state.withValue(Exprs.scaled(state.value(), perMs)));
        }
      }
    }
  }

  private static CellModel assemble(SourceModel source, Equations equations, String potential) {
    List<State> states = new ArrayList<>();
    List<Parameter> parameters = new ArrayList<>();
    Map<String, Map<String, Double>> cellTypes = new LinkedHashMap<>();
    source.cellTypes().forEach(type -> cellTypes.put(type, new LinkedHashMap<>()));
    for (Variable variable : equations.all()) {
      String name = variable.name();
      if (variable.isState()) {
        double initial = addToCellTypes(variable, Potential.initial(variable), cellTypes);
        states.add(
            name.equals(potential) ? 0 : states.size(), new State(name, initial, variable.value()));
      } else if (isParameter(variable)) {
        double value =
            addToCellTypes(variable, Equations.value(variable.value(), Map.of()), cellTypes);
        parameters.add(new Parameter(name, value, variable.unit().name()));
      } else if (!variable.byCellType().isEmpty()) {
        throw variable.fault(name + " is computed; only numbers can differ by cell type");
      }
    }
    cellTypes.replaceAll((type, values) -> Collections.unmodifiableMap(values));
    return new CellModel(
        source.name().isEmpty() ? source.file().replaceFirst("(?s).*[/\\\\]", "") : source.name(),
        source.description(),
        List.copyOf(states),
        List.copyOf(parameters),
        equations.definitions().stream()
            .filter(variable -> !isParameter(variable))
            .map(variable -> new Definition(variable.name(), variable.value()))
            .toList(),
        Collections.unmodifiableMap(cellTypes),
        source.safeStep(),
        null);
  }

  private static boolean isParameter(Variable variable) {
    List<Expr> leaves = new ArrayList<>();
    Exprs.forEachLeaf(variable.value(), leaves::add);
    return variable.role() != Role.PACE && leaves.stream().allMatch(Expr.Num.class::isInstance);
  }

  /**
   * Returns the value in the default type. Every type lists every value that differs, so that one
   * type can be applied over another.
   */
  private static double addToCellTypes(
      Variable variable, double usual, Map<String, Map<String, Double>> cellTypes) {
    for (String type : variable.byCellType().keySet()) {
      if (!cellTypes.containsKey(type)) {
        throw variable.fault(
            "'"
                + type
                + "' is not in the model's daeti:cell_types; "
                + Names.hint(type, cellTypes.keySet()));
      }
    }
    if (!variable.byCellType().isEmpty()) {
      cellTypes.forEach(
          (type, values) ->
              values.put(variable.name(), variable.byCellType().getOrDefault(type, usual)));
    }
    return cellTypes.keySet().stream().findFirst().map(variable.byCellType()::get).orElse(usual);
  }
}
