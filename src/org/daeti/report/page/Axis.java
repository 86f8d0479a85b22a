package org.daeti.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An axis of a chart or a map.
 *
 * @param label with the unit
 * @param range the two ends; null to fit the data
 * @param categories the names of the positions 0, 1, 2 and so on; empty for numbers
 */
public record Axis(String label, boolean log, double @Nullable [] range, List<String> categories) {
  public static Axis linear(String label) {
    return new Axis(label, false, null, List.of());
  }

  public static Axis logarithmic(String label) {
    return new Axis(label, true, null, List.of());
  }

  public static Axis named(String label, List<String> categories) {
    return new Axis(label, false, null, categories);
  }

  public Axis between(double min, double max) {
    return new Axis(label, log, new double[] {min, max}, categories);
  }
}
