package org.daeti.pipeline;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.daeti.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Turns nodes into the values that their shapes describe. It goes on past a fault, so what it gives
 * may be used for a run only if no problem was reported.
 */
final class Binder {
  private record Bound(Shape shape, @Nullable Object value) {}

  private final FileNames fileNames;
  private final Problems problems;

  /** Runs share most of their nodes, and through this most of their records and the work. */
  private final IdentityHashMap<YamlNode, Bound> known = new IdentityHashMap<>();

  Binder(FileNames fileNames, Problems problems) {
    this.fileNames = fileNames;
    this.problems = problems;
  }

  /** The value of a node, or null if a fault leaves none. */
  @Nullable Object bind(Shape shape, YamlNode node, String path) {
    Bound bound = known.get(node);
    if (bound == null || bound.shape() != shape) {
      bound =
          new Bound(shape, problems.attempt(node.place(), path, () -> convert(shape, node, path)));
      known.put(node, bound);
    }
    return bound.value();
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private @Nullable Object convert(Shape shape, YamlNode node, String path) {
    if (shape instanceof Shape.Raw) {
      return node;
    }
    if (shape instanceof Shape.Leaf leaf && node instanceof YamlNode.Scalar scalar) {
      return Scalars.read(leaf, scalar, fileNames);
    }
    if (shape instanceof Shape.Items items && node instanceof YamlNode.Sequence sequence) {
      return items(items, sequence, path);
    }
    if (shape instanceof Shape.Named named && node instanceof YamlNode.Mapping mapping) {
      return named(named, mapping, path);
    }
    if (shape instanceof Shape.Named && node instanceof YamlNode.Null) {
      return Map.of();
    }
    if (shape instanceof Shape.Fields fields && node instanceof YamlNode.Mapping mapping) {
      return record(fields, mapping, path);
    }
    if (shape instanceof Shape.Choice choice) {
      return alternative(Choices.pick(choice, node), node, path);
    }
    throw Scalars.unexpected(shape, node);
  }

  private @Nullable Object items(Shape.Items shape, YamlNode.Sequence sequence, String path) {
    int size = sequence.items().size();
    if (size < shape.least() || size > shape.most()) {
      problems.add(
          sequence.place(), path, "found a list of " + size + ", but expected " + shape.expected());
    }
    List<Object> values = new ArrayList<>();
    for (YamlNode item : sequence.items()) {
      Object value = bind(shape.item(), item, path);
      if (value != null) {
        values.add(value);
      }
    }
    if (values.size() < size || size < shape.least() || size > shape.most()) {
      return null;
    }
    return shape.ordered()
        ? List.copyOf(values)
        : Collections.unmodifiableSet(new TreeSet<>(values));
  }

  private Object named(Shape.Named shape, YamlNode.Mapping mapping, String path) {
    Map<String, Object> values = shape.ordered() ? new LinkedHashMap<>() : new TreeMap<>();
    mapping
        .entries()
        .forEach(
            (name, entry) -> {
              if (name.isBlank()) {
                problems.add(entry.place(), path, "an entry has no name; give it one");
              }
              Object value = bind(shape.entry(), entry, join(path, name));
              if (value != null) {
                values.put(name, value);
              }
            });
    return Collections.unmodifiableMap(values);
  }

  private @Nullable Object alternative(Shape.Alternative alternative, YamlNode node, String path) {
    if (alternative.inline()) {
      Object value = bind(alternative.written(), node, path);
      return value == null ? null : construct(alternative.fields(), new @Nullable Object[] {value});
    }
    YamlNode.Mapping keys = (YamlNode.Mapping) node;
    return record(
        alternative.fields(),
        alternative.type() == null
            ? keys
            : keys.with(Shape.Choice.TYPE, new YamlNode.Null(node.place())),
        path);
  }

  private @Nullable Object record(Shape.Fields shape, YamlNode.Mapping mapping, String path) {
    String hints = reportUnknownKeys(shape, mapping, path);
    List<@Nullable Object> arguments = new ArrayList<>();
    boolean complete = true;
    for (Shape.Field field : shape.byKey().values()) {
      YamlNode node = mapping.entries().get(field.name());
      Object value = null;
      if (node != null && (field.required() || !(node instanceof YamlNode.Null))) {
        value = bind(field.shape(), node, join(path, field.name()));
      } else if (field.required() && !hints.contains("'" + field.name() + "'")) {
        problems.add(
            mapping.place(),
            path,
            "the key '" + field.name() + "' is missing; add it, with " + field.shape().expected());
      }
      complete &= value != null || !field.required();
      arguments.add(value == null ? field.absent() : value);
    }
    return complete ? construct(shape, arguments.toArray()) : null;
  }

  /** Gives the hints, so that a misspelt key is not also reported as missing. */
  private String reportUnknownKeys(Shape.Fields shape, YamlNode.Mapping mapping, String path) {
    StringBuilder hints = new StringBuilder();
    mapping
        .entries()
        .forEach(
            (key, node) -> {
              if (!shape.byKey().containsKey(key) && !problems.full()) {
                String hint = hint(shape, key);
                hints.append(hint);
                problems.add(
                    node.place(), path, "unknown key '" + Problems.brief(key) + "'; " + hint);
              }
            });
    return hints.toString();
  }

  private static String hint(Shape.Fields shape, String key) {
    int dot = key.indexOf('.');
    if (dot > 0 && shape.byKey().containsKey(key.substring(0, dot))) {
      return "dotted paths are for sweep, variants and --set: here, nest it under '"
          + key.substring(0, dot)
          + "'";
    }
    Class<?> record = shape.constructor().getDeclaringClass();
    if (record == Document.class && Shapes.SCENARIO.byKey().containsKey(key)) {
      return "indent it under 'scenario'";
    }
    if (record == Scenario.class && Shapes.DOCUMENT.byKey().containsKey(key)) {
      return "it belongs at the top level, so remove its indentation";
    }
    return Names.hint(key, shape.byKey().keySet());
  }

  private static Object construct(Shape.Fields shape, @Nullable Object[] arguments) {
    try {
      return shape.constructor().newInstance(arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof BadInputException bad ? bad : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(shape.constructor() + " cannot be called", e);
    }
  }
}
