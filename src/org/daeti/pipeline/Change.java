package org.daeti.pipeline;

import java.util.Objects;

/** A new value for one path of the scenario. */
record Change(KeyPath path, Node value) {
  boolean removes() {
    return value instanceof Node.Null;
  }

  /** The changed tree; the same tree if the change has a fault, which is reported. */
  Node applyTo(Node tree, Problems problems) {
    Node changed = problems.attempt(value.place(), path.toString(), () -> path.put(tree, value));
    return Objects.requireNonNullElse(changed, tree);
  }
}
