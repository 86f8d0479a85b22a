package org.daeti.pipeline;

import java.io.Serializable;
import java.util.List;
import org.daeti.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * One simulation of a study.
 *
 * @param id a hash of the scenario and of its files' contents, unique within the study
 * @param values one for each of the study's axes
 * @param referenceId the run that this one is compared with; null for a reference itself
 */
public record Run(
    String id,
    Scenario scenario,
    @Nullable String variant,
    List<@Nullable Object> values,
    @Nullable String referenceId,
    Size size)
    implements Serializable {
  /**
   * What a run will take.
   *
   * @param cost roughly its CPU seconds, to order runs by
   */
  public record Size(long nodes, long elements, long memoryBytes, double cost)
      implements Serializable {}
}
