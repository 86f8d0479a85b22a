package org.daeti.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.daeti.input.BadInputException;
import org.daeti.units.Dimension;
import org.daeti.units.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value in its one standard spelling: internal units, lower-case words, keys in a fixed
 * order. The value may be incomplete, as a scenario is whose sweep supplies a key.
 *
 * @param withDefaults whether keys at their default are written out or left out
 */
record Spelling(Binder binder, boolean withDefaults) {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  JsonNode json(Shape shape, YamlNode node, String path) {
    if (node instanceof YamlNode.Null) {
      return JSON.nullNode();
    }
    if (shape instanceof Shape.Leaf leaf) {
      return leaf(leaf, node, binder.bind(shape, node, path));
    }
    if (shape instanceof Shape.Items items && node instanceof YamlNode.Sequence list) {
      Stream<JsonNode> values = list.items().stream().map(item -> json(items.item(), item, path));
      return JSON.arrayNode()
          .addAll(
              (items.ordered()
                      ? values
                      : values.distinct().sorted(Comparator.comparing(JsonNode::toString)))
                  .toList());
    }
    if (shape instanceof Shape.Named named && node instanceof YamlNode.Mapping mapping) {
      ObjectNode object = JSON.objectNode();
      Map<String, YamlNode> entries =
          named.ordered() ? mapping.entries() : new TreeMap<>(mapping.entries());
      entries.forEach(
          (name, entry) -> object.set(name, json(named.entry(), entry, Binder.join(path, name))));
      return object;
    }
    if (shape instanceof Shape.Fields fields && node instanceof YamlNode.Mapping mapping) {
      return fields(fields, mapping, path, JSON.objectNode());
    }
    return shape instanceof Shape.Choice choice ? choice(choice, node, path) : asWritten(node);
  }

  /** One line of YAML, for table cells and messages. */
  static String text(JsonNode json) {
    if (json.isValueNode()) {
      return json.isDouble() ? Quantities.shortest(json.doubleValue()) : json.asText();
    }
    StringJoiner text =
        json.isArray() ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
    if (json.isArray()) {
      json.forEach(item -> text.add(text(item)));
    } else {
      json.properties().forEach(entry -> text.add(entry.getKey() + ": " + text(entry.getValue())));
    }
    return text.toString();
  }

  private JsonNode choice(Shape.Choice choice, YamlNode node, String path) {
    Shape.Alternative alternative;
    try {
      alternative = Choices.pick(choice, node);
    } catch (BadInputException incomplete) {
      return asWritten(node);
    }
    if (alternative.type() == null) {
      return json(alternative.written(), node, path);
    }
    ObjectNode typed = JSON.objectNode().put(Shape.Choice.TYPE, alternative.type());
    return fields(alternative.fields(), (YamlNode.Mapping) node, path, typed);
  }

  private JsonNode fields(
      Shape.Fields shape, YamlNode.Mapping mapping, String path, ObjectNode object) {
    for (Shape.Field field : shape.byKey().values()) {
      String at = Binder.join(path, field.name());
      JsonNode byDefault =
          field.byDefault() == null ? null : json(field.shape(), field.byDefault(), at);
      YamlNode node = mapping.entries().get(field.name());
      JsonNode value =
          node == null || node instanceof YamlNode.Null ? byDefault : json(field.shape(), node, at);
      if (value != null && (withDefaults || !value.equals(byDefault))) {
        object.set(field.name(), value);
      }
    }
    return object;
  }

  private static JsonNode leaf(Shape.Leaf shape, YamlNode node, @Nullable Object value) {
    if (shape instanceof Shape.Numeric numeric && value instanceof Number number) {
      if (numeric.whole()) {
        return JSON.numberNode(number.longValue());
      }
      Dimension unit = numeric.key().unit();
      return unit == Dimension.NONE
          ? JSON.numberNode(number.doubleValue())
          : JSON.textNode(unit.format(number.doubleValue()));
    }
    if (value instanceof Boolean flag) {
      return JSON.booleanNode(flag);
    }
    if (shape instanceof Shape.Word && node instanceof YamlNode.Scalar word) {
      return JSON.textNode(Scalars.folded(word.text()));
    }
    return asWritten(node);
  }

  private static JsonNode asWritten(YamlNode node) {
    if (node instanceof YamlNode.Sequence list) {
      ArrayNode array = JSON.arrayNode();
      list.items().forEach(item -> array.add(asWritten(item)));
      return array;
    }
    if (node instanceof YamlNode.Mapping mapping) {
      ObjectNode object = JSON.objectNode();
      mapping.entries().forEach((key, value) -> object.set(key, asWritten(value)));
      return object;
    }
    return node instanceof YamlNode.Scalar scalar ? JSON.textNode(scalar.text()) : JSON.nullNode();
  }
}
