package org.daeti.cell;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A cell model as equations, whatever file it came from. Derivatives are per ms, and the first
 * state is the membrane potential in mV. All else keeps the units of its file.
 *
 * @param description what the model is and whom to cite
 * @param parameters the constants that the file gives as numbers
 * @param definitions all other variables, each after those that it uses
 * @param cellTypes for each cell type, the parameters and initial states that make it; the first is
 *     the default, and a model of a single type has none
 * @param safeStep the longest step that resolves the upstroke, in ms, if the file declares it
 * @param variantOf null for a model as loaded; see {@link #original}
 */
public record CellModel(
    String name,
    String description,
    List<State> states,
    List<Parameter> parameters,
    List<Definition> definitions,
    Map<String, Map<String, Double>> cellTypes,
    OptionalDouble safeStep,
    @Nullable CellModel variantOf) {

  public record State(String name, double initial, Expr derivative) {}

  public record Parameter(String name, double value, String unit) {}

  public record Definition(String name, Expr value) {}

  /** The model with these equations and the file's own values, which all its variants share. */
  public CellModel original() {
    return variantOf == null ? this : variantOf;
  }

  public double[] initialState() {
    return states.stream().mapToDouble(State::initial).toArray();
  }

  public double[] parameterValues() {
    return parameters.stream().mapToDouble(Parameter::value).toArray();
  }

  /**
   * This model as one of its cell types, then with values set, then with values scaled.
   *
   * <p>A name is a parameter, a state (for its initial value) or a definition, such as a current. A
   * definition gains a parameter that replaces or multiplies it. So the result's equations depend
   * on the names alone, never on the values.
   *
   * @param cellType null to keep the present values
   * @throws org.daeti.input.BadInputException for an unknown or ambiguous type or name
   */
  public CellModel variant(
      @Nullable String cellType, Map<String, Double> scale, Map<String, Double> set) {
    return new Variant(this).ofType(cellType).set(set).scale(scale).model();
  }

  /**
   * The full name of a variable, from that name or an unambiguous end of it: {@code GKr} for {@code
   * ikr.GKr}.
   *
   * @throws org.daeti.input.BadInputException if there is none, or more than one
   */
  public String fullName(String typed) {
    return VariableNames.resolve(this, typed);
  }
}
