package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.jspecify.annotations.Nullable;

/**
 * A dotted path such as {@code stimuli.s1.where.x.0}, split into its steps.
 *
 * @param shape of what the path leads to
 */
record KeyPath(List<Step> steps, Shape shape) {
  enum Kind {
    /** A key of a record. */
    KEY,
    /** A name that the user chose, which may itself hold dots. */
    NAME,
    /** A place in a list, from 0. */
    INDEX
  }

  record Step(String text, Kind kind) {}

  @Override
  public String toString() {
    return String.join(".", steps.stream().map(Step::text).toList());
  }

  boolean sameAs(KeyPath other) {
    return steps.equals(other.steps);
  }

  /** Whether this path leads to a part of what {@code other} leads to. */
  boolean isBelow(KeyPath other) {
    return steps.size() > other.steps.size()
        && steps.subList(0, other.steps.size()).equals(other.steps);
  }

  /** The rest of this path, after one that it {@link #isBelow}. */
  KeyPath after(KeyPath above) {
    return new KeyPath(steps.subList(above.steps.size(), steps.size()), shape);
  }

  /** What the tree holds at this path, if anything. */
  @Nullable YamlNode in(YamlNode root) {
    YamlNode node = root;
    for (Step step : steps) {
      node = child(node, step);
    }
    return node;
  }

  static @Nullable YamlNode child(@Nullable YamlNode parent, Step step) {
    if (step.kind() == Kind.INDEX) {
      int index = Integer.parseInt(step.text());
      return parent instanceof YamlNode.Sequence list && index < list.items().size()
          ? list.items().get(index)
          : null;
    }
    return parent instanceof YamlNode.Mapping mapping ? mapping.entries().get(step.text()) : null;
  }

  /**
   * A copy of the tree with {@code value} in place of whatever is at this path; a {@link
   * YamlNode.Null} removes it. Missing keys on the way are made.
   *
   * @throws BadInputException without a place, if the path names an item or entry that is not there
   */
  YamlNode put(YamlNode root, YamlNode value) {
    return put(root, 0, value);
  }

  private YamlNode put(@Nullable YamlNode node, int depth, YamlNode value) {
    if (depth == steps.size()) {
      return value;
    }
    Step step = steps.get(depth);
    YamlNode child = child(node, step);
    if (step.kind() == Kind.INDEX) {
      if (child == null || !(node instanceof YamlNode.Sequence list)) {
        throw new BadInputException(
            "the list has no item " + step.text() + "; count from 0, or give the whole list");
      }
      List<YamlNode> items = new ArrayList<>(list.items());
      items.set(Integer.parseInt(step.text()), put(child, depth + 1, value));
      return new YamlNode.Sequence(list.place(), items);
    }
    YamlNode.Mapping mapping =
        node instanceof YamlNode.Mapping given
            ? given
            : new YamlNode.Mapping(value.place(), Map.of());
    if (child == null && value instanceof YamlNode.Null) {
      if (step.kind() == Kind.NAME) {
        throw new BadInputException(absent(step, mapping));
      }
      return node == null ? value : node;
    }
    boolean goesOn = depth + 1 < steps.size();
    if (child == null && goesOn && step.kind() == Kind.NAME && !mapping.entries().isEmpty()) {
      // A misspelt name makes a new entry, whose missing keys would puzzle without this remark.
      Place place = value.place();
      child =
          new YamlNode.Mapping(
              new Place(place.source(), place.line(), " (" + absent(step, mapping) + ")"),
              Map.of());
    }
    return mapping.with(step.text(), put(child, depth + 1, value));
  }

  private static String absent(Step step, YamlNode.Mapping mapping) {
    return "there is no entry '"
        + Problems.brief(step.text())
        + "'; "
        + Names.hint(step.text(), mapping.entries().keySet());
  }
}
