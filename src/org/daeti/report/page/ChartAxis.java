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
public record ChartAxis(
    String label, boolean log, double @Nullable [] range, List<String> categories) {
  public static ChartAxis linear(String label) {
    return new ChartAxis(label, false, null, List.of());
  }

  public static ChartAxis logarithmic(String label) {
    return new ChartAxis(label, true, null, List.of());
  }

  public static ChartAxis named(String label, List<String> categories) {
    return new ChartAxis(label, false, null, categories);
  }

  public ChartAxis between(double min, double max) {
    return new ChartAxis(label, log, new double[] {min, max}, categories);
  }
}
