package org.daeti.scenario;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the fiber directions come from. */
public sealed interface FiberSpec extends Serializable
    permits FiberSpec.Direction, FiberSpec.FromFile, FiberRule {
  @Key.Inline
  record Direction(
      @Key(doc = "One direction for all elements, of any length.", minItems = 1, maxItems = 3)
          List<Double> vector)
      implements FiberSpec {
    public Direction {
      vector = List.copyOf(vector);
    }
  }

  record FromFile(
      @Key(
              doc = "A file with a vector for each node or element; it may be the mesh's own.",
              file = Key.FileName.ALWAYS)
          String file,
      @Key(doc = "The name of the array, if the file has several.") @Nullable String field)
      implements FiberSpec {}
}
