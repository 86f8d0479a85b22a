package org.daeti.pipeline;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.daeti.units.Dimension;

/** Writes the manual's tables of units and of keys. */
final class KeyReference {
  private static final String HEADER =
      "| key | value | default | meaning |\n| --- | --- | --- | --- |\n";

  private final StringBuilder text = new StringBuilder();
  private final Map<Object, String> firstPath = new HashMap<>();

  private KeyReference() {}

  static String units() {
    StringBuilder table =
        new StringBuilder(
            "| quantity | in the tables | column ends in | also, for example |\n| --- | --- | --- | --- |\n");
    for (Dimension dimension : Dimension.values()) {
      if (dimension != Dimension.NONE) {
        String others = dimension.usualUnits().stream().skip(1).collect(Collectors.joining("`, `"));
        table.append(
            "| %s | `%s` | `%s` | `%s` |\n"
                .formatted(dimension.noun(), dimension.unit(), dimension.columnSuffix(), others));
      }
    }
    return table.toString();
  }

  static String keys() {
    KeyReference reference = new KeyReference();
    reference.text.append("### The top level\n\n").append(HEADER);
    Shapes.DOCUMENT.byKey().values().forEach(field -> reference.rows(field.name(), field, ""));
    reference.text.append("\n### scenario\n\n").append(HEADER);
    Shapes.SCENARIO
        .byKey()
        .values()
        .forEach(field -> reference.row(field.name(), field, "", value(field.shape())));
    for (Shape.Field section : Shapes.SCENARIO.byKey().values()) {
      if (!(section.shape() instanceof Shape.Leaf)) {
        reference.text.append("\n### ").append(section.name()).append("\n\n").append(HEADER);
        reference.inside(section.name(), section.shape());
      }
    }
    return reference.text.toString();
  }

  /** A section that is used in several places is listed at the first. */
  private void rows(String path, Shape.Field field, String type) {
    Object section = section(field.shape());
    String first = section == null ? null : firstPath.putIfAbsent(section, path);
    row(path, field, type, first == null ? value(field.shape()) : "as `" + first + "`");
    if (first == null) {
      inside(path, field.shape());
    }
  }

  private static Object section(Shape shape) {
    if (shape instanceof Shape.Named named) {
      return section(named.entry());
    }
    if (shape instanceof Shape.Choice choice) {
      return choice.alternatives().get(0).fields().constructor();
    }
    return shape instanceof Shape.Fields fields ? fields.constructor() : null;
  }

  private void inside(String path, Shape shape) {
    if (shape instanceof Shape.Named named) {
      inside(path + ".NAME", named.entry());
    } else if (shape instanceof Shape.Fields fields) {
      fields.byKey().values().forEach(field -> rows(path + "." + field.name(), field, ""));
    } else if (shape instanceof Shape.Choice choice) {
      for (Shape.Alternative one : choice.alternatives()) {
        String form =
            one.type() == null
                ? "with `" + one.fields().first().name() + "`"
                : "`type: " + one.type() + "`";
        String type = " (" + (one.inline() ? "short form" : form) + ")";
        one.fields()
            .byKey()
            .values()
            .forEach(field -> rows(one.inline() ? path : path + "." + field.name(), field, type));
      }
    }
  }

  private void row(String path, Shape.Field field, String type, String value) {
    String written = field.key().byDefault();
    String byDefault =
        written.isEmpty() || written.equals("{}") || written.equals("[]")
            ? ""
            : "`" + written + "`";
    String need = field.required() ? "required" : byDefault;
    text.append(
        "| `%s`%s | %s | %s | %s |\n"
            .formatted(path, type, value, need, field.key().doc().replace("|", "\\|")));
  }

  private static String value(Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      String bounds = Scalars.bounds(numeric.key());
      return (numeric.whole() ? "whole number" : numeric.key().unit().noun())
          + (bounds.isEmpty() ? "" : ", " + bounds);
    }
    if (shape instanceof Shape.Word word) {
      return "`" + String.join("`, `", word.constants().keySet()) + "`";
    }
    if (shape instanceof Shape.Items items) {
      return "list of " + items.count() + "(" + value(items.item()) + ")";
    }
    if (shape instanceof Shape.Named named) {
      return "NAME: " + value(named.entry());
    }
    if (shape instanceof Shape.Text name) {
      return switch (name.file()) {
        case NEVER -> "text";
        case ALWAYS -> "path";
        case UNLESS_BUILT_IN -> "name or path";
      };
    }
    if (shape instanceof Shape.Choice) {
      return "one of the forms below";
    }
    return shape instanceof Shape.Fields ? "keys" : shape.expected().replaceFirst("^a ", "");
  }
}
