package org.daeti.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import org.daeti.input.InputFiles;
import org.daeti.scenario.Key;
import org.daeti.units.Dimension;
import org.daeti.units.Quantities;

/**
 * The JSON Schema of pipeline files, for editors. It requires no key of a scenario, because a sweep
 * or a variant may supply any of them.
 */
public final class JsonSchema {
  /** The key by which a JSON file names its schema. */
  static final String KEY = "$schema";

  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final String QUANTITY =
      "^[+\\-\u2212]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*(1 ?/|[^\\d\\s.,eE]).*$";

  private final ObjectNode definitions = JSON.objectNode();

  private final Spelling spelling =
      new Spelling(new Binder(new FileNames("", InputFiles.local()), new Problems()), false);

  private JsonSchema() {}

  public static String text() {
    return new JsonSchema().document().toPrettyString().replace("\r\n", "\n") + "\n";
  }

  private JsonNode document() {
    ObjectNode schema =
        JSON.objectNode()
            .put(KEY, "http://json-schema.org/draft-07/schema#")
            .put("title", "A daeti pipeline");
    schema.setAll(object(Shapes.DOCUMENT));
    schema.putArray("required").add("scenario");
    ObjectNode keys = schema.withObjectProperty("properties");
    keys.set(KEY, type("string"));
    keys.withObjectProperty("scenario").setAll(object(Shapes.SCENARIO));
    schema.set("definitions", definitions);
    return schema;
  }

  private ObjectNode of(Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      return number(numeric);
    }
    if (shape instanceof Shape.UnitName unit) {
      ObjectNode schema = type("string");
      unit.dimension().usualUnits().forEach(schema.putArray("examples")::add);
      return schema;
    }
    if (shape instanceof Shape.Word word) {
      ObjectNode schema = JSON.objectNode();
      word.constants().keySet().forEach(schema.putArray("enum")::add);
      return schema;
    }
    if (shape instanceof Shape.Text) {
      return JSON.objectNode().set("type", JSON.arrayNode().add("string").add("number"));
    }
    if (shape instanceof Shape.Items items) {
      ObjectNode schema = type("array").set("items", of(items.item()));
      if (items.least() > 0) {
        schema.put("minItems", items.least());
      }
      return items.most() < Integer.MAX_VALUE ? schema.put("maxItems", items.most()) : schema;
    }
    if (shape instanceof Shape.Named named) {
      ObjectNode schema = JSON.objectNode().set("type", JSON.arrayNode().add("object").add("null"));
      return schema.set("additionalProperties", of(named.entry()));
    }
    if (shape instanceof Shape.Fields fields) {
      return reference(fields);
    }
    if (shape instanceof Shape.Choice choice) {
      ArrayNode alternatives = JSON.arrayNode();
      choice.alternatives().forEach(alternative -> alternatives.add(alternative(alternative)));
      return JSON.objectNode().set("anyOf", alternatives);
    }
    return shape instanceof Shape.Flag ? type("boolean") : JSON.objectNode();
  }

  private ObjectNode alternative(Shape.Alternative alternative) {
    if (alternative.written() instanceof Shape.Raw) {
      return of(new Shape.Text(Key.FileName.NEVER));
    }
    if (alternative.type() == null) {
      return of(alternative.written());
    }
    ObjectNode schema = object(alternative.fields());
    schema
        .withObjectProperty("properties")
        .putObject(Shape.Choice.TYPE)
        .put("const", alternative.type());
    schema.putArray("required").add(Shape.Choice.TYPE);
    return schema;
  }

  /** Wrapped in allOf, because this draft ignores a description that stands beside a $ref. */
  private ObjectNode reference(Shape.Fields fields) {
    Class<?> record = fields.constructor().getDeclaringClass();
    String name =
        record.getName().substring(record.getPackageName().length() + 1).replace('$', '.');
    if (!definitions.has(name)) {
      definitions.set(name, object(fields));
    }
    ObjectNode schema = JSON.objectNode();
    schema.putArray("allOf").addObject().put("$ref", "#/definitions/" + name);
    return schema;
  }

  private ObjectNode object(Shape.Fields fields) {
    ObjectNode schema = type("object").put("additionalProperties", false);
    ObjectNode keys = schema.putObject("properties");
    for (Shape.Field field : fields.byKey().values()) {
      ObjectNode key = keys.putObject(field.name()).put("description", field.key().doc());
      key.setAll(of(field.shape()));
      if (field.byDefault() != null && field.shape() instanceof Shape.Leaf) {
        key.set("default", spelling.json(field.shape(), field.byDefault(), field.name()));
      }
    }
    return schema;
  }

  private static ObjectNode number(Shape.Numeric shape) {
    Key key = shape.key();
    if (key.unit() != Dimension.NONE) {
      return type("string")
          .put("pattern", QUANTITY)
          .put("patternErrorMessage", "Expected " + shape.expected());
    }
    ObjectNode schema = type(shape.whole() ? "integer" : "number");
    bound(schema, "minimum", key.min());
    bound(schema, "exclusiveMinimum", key.above());
    bound(schema, "maximum", key.max());
    return schema;
  }

  private static void bound(ObjectNode schema, String keyword, double value) {
    if (Double.isFinite(value)) {
      schema.put(keyword, new BigDecimal(Quantities.shortest(value)));
    }
  }

  private static ObjectNode type(String type) {
    return JSON.objectNode().put("type", type);
  }
}
