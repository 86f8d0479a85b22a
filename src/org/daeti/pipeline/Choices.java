package org.daeti.pipeline;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;

/** Tells which alternative of a sealed interface the user wrote. */
final class Choices {
  private Choices() {}

  /**
   * An inline alternative for a list or a scalar; for a mapping, the one that its {@code type}
   * names or else the one with its keys.
   *
   * @throws BadInputException without a place, if there is none
   */
  static Shape.Alternative pick(Shape.Choice choice, YamlNode node) {
    if (!(node instanceof YamlNode.Mapping mapping)) {
      return choice.alternatives().stream()
          .filter(one -> one.inline() && takes(one.written(), node))
          .findFirst()
          .orElseThrow(() -> Scalars.unexpected(choice, node));
    }
    if (!choice.types().isEmpty()) {
      return byType(choice, mapping);
    }
    Set<String> keys = mapping.entries().keySet();
    List<Shape.Alternative> keyed =
        choice.alternatives().stream().filter(one -> !one.inline()).toList();
    return keyed.stream()
        .filter(one -> keys.contains(one.fields().first().name()))
        .findFirst()
        .or(
            () ->
                keyed.stream()
                    .filter(one -> !Collections.disjoint(keys, one.fields().byKey().keySet()))
                    .findFirst())
        .orElseThrow(() -> noneOf(keyed, choice, mapping));
  }

  private static boolean takes(Shape shape, YamlNode node) {
    return shape instanceof Shape.Items
        ? node instanceof YamlNode.Sequence
        : node instanceof YamlNode.Scalar;
  }

  private static Shape.Alternative byType(Shape.Choice choice, YamlNode.Mapping mapping) {
    if (!(mapping.entries().get(Shape.Choice.TYPE) instanceof YamlNode.Scalar type)) {
      throw new BadInputException(
          "the key 'type' is missing; add it, with one of " + String.join(", ", choice.types()));
    }
    return choice.alternatives().stream()
        .filter(one -> Scalars.folded(type.text()).equals(one.type()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown type "
                        + type.brief()
                        + "; "
                        + Names.hint(type.text(), choice.types())));
  }

  private static BadInputException noneOf(
      List<Shape.Alternative> keyed, Shape.Choice choice, YamlNode.Mapping mapping) {
    if (mapping.entries().isEmpty() || keyed.isEmpty()) {
      return Scalars.unexpected(choice, mapping);
    }
    String key = mapping.entries().keySet().iterator().next();
    List<String> known = keyed.stream().map(one -> one.fields().first().name()).toList();
    return new BadInputException(
        "unknown key '" + Problems.brief(key) + "'; " + Names.hint(key, known));
  }
}
