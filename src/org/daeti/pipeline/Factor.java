package org.daeti.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One dimension of a study's product of runs: the variants, an axis of the sweep, or the sample.
 *
 * @param name {@link StudyPlan#VARIANT}, the swept path, or {@link Axis#SAMPLE}
 * @param paths those that get a column
 */
record Factor(String name, List<KeyPath> paths, List<Level> levels) {
  /**
   * One choice along a factor.
   *
   * @param label a variant's name, a value in its standard spelling, or the number of a draw
   * @param values of the factor's columns
   */
  record Level(String label, List<Change> changes, List<@Nullable Object> values) {}

  boolean isVariants() {
    return name.equals(StudyPlan.VARIANT);
  }

  boolean isSample() {
    return name.equals(Axis.SAMPLE);
  }

  List<String> labels() {
    return levels.stream().map(Level::label).toList();
  }
}
