package org.daeti.cell.source;

import java.util.Map;
import org.daeti.cell.Expr;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A variable and its equation, in the units of its file.
 *
 * @param place the file and line, for messages
 * @param value the variable's value, or a state's derivative
 * @param initial a state's initial value; null for all else
 * @param byCellType the value, or a state's initial value, in the cell types where it differs
 */
public record Variable(
    String name,
    String place,
    Expr value,
    @Nullable Expr initial,
    ModelUnit unit,
    Role role,
    Map<String, Double> byCellType) {

  /** What the file says that a variable stands for. */
  public enum Role {
    NONE,
    TIME,
    POTENTIAL,
    STIMULUS,
    /** The level of a pacing protocol. */
    PACE;

    /** The role that a Myokit label or a term of the Oxford metadata ontology names. */
    public static Role ofTerm(String term) {
      return switch (term) {
        case "membrane_potential", "membrane_voltage" -> POTENTIAL;
        case "stimulus_current", "membrane_stimulus_current" -> STIMULUS;
        default -> NONE;
      };
    }
  }

  /** A variable that the file does not name itself. */
  public static Variable derived(String name, String place, Expr value) {
    return new Variable(name, place, value, null, ModelUnit.UNSTATED, Role.NONE, Map.of());
  }

  /** The name by which equations refer to a state's derivative. */
  public static String derivativeName(String state) {
    return "dot(" + state + ")";
  }

  public boolean isState() {
    return initial != null;
  }

  public Variable withValue(Expr newValue) {
    return withEquation(newValue, initial);
  }

  public Variable withEquation(Expr newValue, @Nullable Expr newInitial) {
    return new Variable(name, place, newValue, newInitial, unit, role, byCellType);
  }

  public BadInputException fault(String problem) {
    return new BadInputException(place + ": " + problem);
  }
}
