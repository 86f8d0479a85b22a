package org.daeti.cell.source;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.daeti.cell.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A model as read, its equations in any order and not yet checked against each other. Names are
 * {@code component.variable}, and {@link Expr.Input#TIME} is in the unit of the variable whose role
 * is time.
 *
 * @param base the built-in model that supplies the components which this one leaves out
 * @param protocol the level of the file's pacing protocol over time, if it has one
 */
public record SourceModel(
    String file,
    String name,
    String description,
    List<Variable> variables,
    List<String> cellTypes,
    OptionalDouble safeStep,
    @Nullable String base,
    @Nullable Expr protocol) {

  /** This model, completed with the other components of its base. */
  public SourceModel over(SourceModel other) {
    Set<String> own = variables.stream().map(SourceModel::component).collect(Collectors.toSet());
    Stream<Variable> inherited = other.variables.stream().filter(v -> !own.contains(component(v)));
    return new SourceModel(
        file,
        name,
        description,
        Stream.concat(inherited.map(this::paced), variables.stream()).toList(),
        cellTypes.isEmpty() ? other.cellTypes : cellTypes,
        safeStep,
        null,
        protocol);
  }

  private Variable paced(Variable variable) {
    return protocol != null && variable.role() == Variable.Role.PACE
        ? variable.withValue(protocol)
        : variable;
  }

  private static String component(Variable variable) {
    return variable.name().substring(0, variable.name().indexOf('.'));
  }
}
