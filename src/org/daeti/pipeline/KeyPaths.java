package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.daeti.pipeline.KeyPath.Kind;
import org.daeti.pipeline.KeyPath.Step;
import org.jspecify.annotations.Nullable;

/**
 * Splits dotted paths. The shapes say which dots part keys and which belong to a name, as in {@code
 * tissue.drugs.dofetilide.block.ikr.GKr.ic50}.
 */
final class KeyPaths {
  private static final int MOST_PARTS = 16;

  private KeyPaths() {}

  /**
   * A path within a scenario, whose tree tells the names in use.
   *
   * @throws BadInputException without a place, if there is no such path
   */
  static KeyPath inScenario(String text, YamlNode scenario) {
    return resolve(text, Shapes.SCENARIO, scenario);
  }

  /** A path without what may be left out or spelt otherwise: {@code scenario.} and {@code [0]}. */
  static String plain(String text) {
    return text.strip().replaceFirst("^scenario\\.", "").replaceAll("\\[(\\d+)]", ".$1");
  }

  static KeyPath resolve(String text, Shape root, YamlNode tree) {
    List<String> parts = List.of(plain(text).split("\\.", -1));
    if (parts.contains("") || parts.size() > MOST_PARTS) {
      throw new BadInputException(
          "is not a path; write up to "
              + MOST_PARTS
              + " keys with dots between, like mesh.spacing");
    }
    return follow(parts, root, tree);
  }

  private static KeyPath follow(List<String> parts, Shape shape, @Nullable YamlNode node) {
    if (parts.isEmpty()) {
      return new KeyPath(List.of(), shape);
    }
    if (shape instanceof Shape.Named named) {
      return throughName(parts, named.entry(), node);
    }
    String part = parts.get(0);
    Shape item = itemOf(shape);
    if (item != null && part.matches("0|[1-9]\\d{0,8}")) {
      return step(new Step(part, Kind.INDEX), parts.subList(1, parts.size()), item, node);
    }
    Map<String, Shape> keys = keysOf(shape);
    Shape next = keys.get(part);
    if (next != null) {
      return step(new Step(part, Kind.KEY), parts.subList(1, parts.size()), next, node);
    }
    String mend =
        keys.isEmpty()
            ? "what stands before it is " + shape.expected()
            : Names.hint(part, keys.keySet());
    throw new BadInputException("unknown key '" + Problems.brief(part) + "'; " + mend);
  }

  private static KeyPath step(Step step, List<String> rest, Shape next, @Nullable YamlNode node) {
    KeyPath tail = follow(rest, next, KeyPath.child(node, step));
    List<Step> steps = new ArrayList<>(List.of(step));
    steps.addAll(tail.steps());
    return new KeyPath(steps, tail.shape());
  }

  /** The name is the longest one in use, or else the shortest after which the path goes on. */
  private static KeyPath throughName(List<String> parts, Shape entry, @Nullable YamlNode node) {
    boolean hasParts = !(entry instanceof Shape.Leaf || entry instanceof Shape.Raw);
    for (int length = parts.size(); hasParts && length > 0; length--) {
      if (KeyPath.child(node, name(parts, length)) != null) {
        return step(name(parts, length), parts.subList(length, parts.size()), entry, node);
      }
    }
    int length = 1;
    while (length < parts.size() && !startsWithin(entry, parts.get(length))) {
      length++;
    }
    return step(name(parts, length), parts.subList(length, parts.size()), entry, node);
  }

  private static Step name(List<String> parts, int length) {
    return new Step(String.join(".", parts.subList(0, length)), Kind.NAME);
  }

  private static boolean startsWithin(Shape shape, String part) {
    return shape instanceof Shape.Named
        || keysOf(shape).containsKey(part)
        || (itemOf(shape) != null && part.matches("\\d+"));
  }

  private static Map<String, Shape> keysOf(Shape shape) {
    Map<String, Shape> keys = new LinkedHashMap<>();
    if (shape instanceof Shape.Fields fields) {
      fields.byKey().forEach((key, field) -> keys.put(key, field.shape()));
    } else if (shape instanceof Shape.Choice choice) {
      Map<String, Object> types = new LinkedHashMap<>();
      choice.types().forEach(type -> types.put(type, type));
      if (!types.isEmpty()) {
        keys.put(Shape.Choice.TYPE, new Shape.Word(types));
      }
      choice.alternatives().forEach(one -> keysOf(one.written()).forEach(keys::putIfAbsent));
    }
    return keys;
  }

  /** The shape of the items, if a list may be written for {@code shape}. */
  static @Nullable Shape itemOf(Shape shape) {
    if (shape instanceof Shape.Choice choice) {
      for (Shape.Alternative alternative : choice.alternatives()) {
        if (alternative.written() instanceof Shape.Items items) {
          return items.item();
        }
      }
    }
    return shape instanceof Shape.Items items ? items.item() : null;
  }
}
