package org.daeti.cell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.daeti.cell.CellModel.Definition;
import org.daeti.cell.CellModel.Parameter;
import org.daeti.cell.CellModel.State;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.jspecify.annotations.Nullable;

/** Builds {@link CellModel#variant}. Names are taken in sorted order, whatever the map's own. */
final class Variant {
  private static final String FACTOR = "scale(";

  private final CellModel base;
  private final Map<String, State> states = new LinkedHashMap<>();
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  Variant(CellModel base) {
    this.base = base;
    base.states().forEach(state -> states.put(state.name(), state));
    base.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter));
    base.definitions().forEach(definition -> definitions.put(definition.name(), definition));
  }

  Variant ofType(@Nullable String cellType) {
    if (cellType == null) {
      return this;
    }
    Map<String, Double> values = base.cellTypes().get(cellType);
    if (values == null) {
      String mend =
          base.cellTypes().isEmpty()
              ? "it has a single type, so leave the cell type out, or set the file's own switch"
              : Names.hint(cellType, base.cellTypes().keySet());
      throw new BadInputException(base.name() + " has no cell type '" + cellType + "'; " + mend);
    }
    values.forEach((name, value) -> change(name, old -> value));
    return this;
  }

  Variant set(Map<String, Double> values) {
    Set<String> seen = new HashSet<>();
    new TreeMap<>(values)
        .forEach(
            (typed, value) -> {
              String name = base.fullName(typed);
              if (!seen.add(name)) {
                throw new BadInputException(name + " is set twice, under two names; remove one");
              }
              if (definitions.remove(name) != null) {
                parameters.put(name, new Parameter(name, value, ""));
              }
              change(name, old -> value);
            });
    return this;
  }

  Variant scale(Map<String, Double> factors) {
    new TreeMap<>(factors)
        .forEach((typed, factor) -> change(scaled(base.fullName(typed)), old -> old * factor));
    return this;
  }

  CellModel model() {
    return with(List.copyOf(states.values()), List.copyOf(parameters.values()), original());
  }

  /** Where definitions have gained parameters, those start at values that change nothing. */
  private CellModel original() {
    CellModel original = base.original();
    if (parameters.size() == base.parameters().size()) {
      return original;
    }
    List<Parameter> neutral = new ArrayList<>(original.parameters());
    Evaluator atStart = new Evaluator(original, original.initialState(), 0, 0);
    for (String name : parameters.keySet().stream().skip(neutral.size()).toList()) {
      double value = name.startsWith(FACTOR) ? 1 : atStart.value(new Expr.Ref(name));
      neutral.add(new Parameter(name, value, ""));
    }
    return with(original.states(), List.copyOf(neutral), null);
  }

  private CellModel with(
      List<State> states, List<Parameter> parameters, @Nullable CellModel original) {
    return new CellModel(
        base.name(),
        base.description(),
        states,
        parameters,
        List.copyOf(definitions.values()),
        base.cellTypes(),
        base.safeStep(),
        original);
  }

  /** The number to multiply in order to scale a variable: itself, or a definition's factor. */
  private String scaled(String name) {
    Definition definition = definitions.get(name);
    if (definition == null) {
      return name;
    }
    String factor = FACTOR + name + ")";
    if (parameters.putIfAbsent(factor, new Parameter(factor, 1, "")) == null) {
      Expr product = Expr.apply(Op.MULTIPLY, new Expr.Ref(factor), definition.value());
      definitions.put(name, new Definition(name, product));
    }
    return factor;
  }

  private void change(String name, DoubleUnaryOperator change) {
    DoubleUnaryOperator checked =
        old -> {
          double value = change.applyAsDouble(old);
          if (!Double.isFinite(value)) {
            throw new BadInputException(name + " would be " + value + "; give a finite number");
          }
          return value;
        };
    parameters.computeIfPresent(
        name, (key, old) -> new Parameter(name, checked.applyAsDouble(old.value()), old.unit()));
    states.computeIfPresent(
        name,
        (key, old) -> new State(name, checked.applyAsDouble(old.initial()), old.derivative()));
  }
}
