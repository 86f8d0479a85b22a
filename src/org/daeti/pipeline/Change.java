package org.daeti.pipeline;

import java.util.Objects;

/** A new value for one path of the scenario. */
record Change(KeyPath path, YamlNode value) {
  boolean removes() {
    return value instanceof YamlNode.Null;
  }

  /** The changed tree; the same tree if the change has a fault, which is reported. */
  YamlNode applyTo(YamlNode tree, Problems problems) {
    YamlNode changed =
        problems.attempt(value.place(), path.toString(), () -> path.put(tree, value));
    return Objects.requireNonNullElse(changed, tree);
  }
}
