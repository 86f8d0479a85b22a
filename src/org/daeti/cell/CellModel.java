package org.daeti.cell;

import java.util.List;
import java.util.Map;

/**
 * A cell model as equations, whatever file it came from. Derivatives are per ms, and the first
 * state is the membrane potential in mV. All else keeps the units of its file.
 *
 * @param description what the model is and whom to cite
 * @param parameters the constants that users may scale or set
 * @param definitions all other variables, each after those that it uses
 * @param cellTypes for each cell type, the parameters and initial states that make it; the first is
 *     the default, and a model of a single type has none
 */
public record CellModel(
    String name,
    String description,
    List<State> states,
    List<Parameter> parameters,
    List<Definition> definitions,
    Map<String, Map<String, Double>> cellTypes) {

  public record State(String name, double initial, Expr derivative) {}

  public record Parameter(String name, double value, String unit) {}

  public record Definition(String name, Expr value) {}
}
