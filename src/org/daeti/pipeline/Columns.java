package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Names and types the table columns of a study's factors. */
final class Columns {
  private Columns() {}

  /** In the order of the factors and of their levels' values. */
  static List<Axis> of(List<Factor> factors, Set<String> replicates) {
    List<Axis> axes = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Factor factor : factors) {
      boolean replicate = replicates.contains(factor.name());
      if (factor.isSample()) {
        axes.add(new Axis(Axis.SAMPLE, Axis.SAMPLE, Axis.Type.LONG, replicate));
      }
      for (KeyPath path : factor.paths()) {
        axes.add(new Axis(path.toString(), name(path, taken), typeOf(path.shape()), replicate));
      }
    }
    return List.copyOf(axes);
  }

  static Axis.Type typeOf(Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      return numeric.whole() ? Axis.Type.LONG : Axis.Type.DOUBLE;
    }
    return shape instanceof Shape.Flag ? Axis.Type.BOOLEAN : Axis.Type.TEXT;
  }

  /** Paths that differ only in letter case or punctuation are numbered from the second on. */
  private static String name(KeyPath path, Set<String> taken) {
    String stem =
        path.toString()
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]+", "_")
            .replaceFirst("_$", "");
    String unit =
        path.shape() instanceof Shape.Numeric numeric ? numeric.key().unit().columnSuffix() : "";
    String name = stem + unit;
    for (int number = 2; !taken.add(name); number++) {
      name = stem + "_" + number + unit;
    }
    return name;
  }
}
