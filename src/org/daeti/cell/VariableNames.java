package org.daeti.cell;

import java.util.List;
import java.util.stream.Stream;
import org.daeti.cell.CellModel.Definition;
import org.daeti.cell.CellModel.Parameter;
import org.daeti.cell.CellModel.State;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;

/** Finds the variable that a user means. */
public final class VariableNames {
  private VariableNames() {}

  static String resolve(CellModel model, String typed) {
    return resolve(
        model.name(),
        typed,
        Stream.of(
                model.parameters().stream().map(Parameter::name),
                model.states().stream().map(State::name),
                model.definitions().stream().map(Definition::name))
            .flatMap(names -> names)
            .toList());
  }

  /** The one of a model's {@code names} that is {@code typed}, or that ends in it after a dot. */
  public static String resolve(String model, String typed, List<String> names) {
    if (names.contains(typed)) {
      return typed;
    }
    List<String> matches = names.stream().filter(name -> name.endsWith("." + typed)).toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (matches.isEmpty()) {
      List<String> known =
          typed.contains(".")
              ? names
              : names.stream().map(VariableNames::shortName).distinct().toList();
      throw new BadInputException(
          model + " has no variable '" + typed + "'; " + Names.hint(typed, known));
    }
    throw new BadInputException(
        "'"
            + typed
            + "' is ambiguous in "
            + model
            + "; write one of "
            + String.join(", ", matches));
  }

  /** A name without its component. */
  public static String shortName(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
