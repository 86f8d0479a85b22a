package org.daeti.scenario.record;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.daeti.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code runs}, but for the columns that the study adds.
 *
 * @param values by the names and in the order of {@link Measurements#columns}; null where nothing
 *     was measured
 */
public record RunSummary(@JsonValue Map<String, @Nullable Object> values) implements Serializable {
  public static final String OK = "ok";
  public static final String FAILED = "failed";

  /** Fills each column from the record component of its name. */
  static RunSummary of(List<Record> records) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    Measurements.columns().forEach(column -> values.put(column.getName(), null));
    for (Record record : records) {
      for (RecordComponent component : record.getClass().getRecordComponents()) {
        if (!values.containsKey(component.getName())) {
          throw new IllegalArgumentException("no measurement declares " + component);
        }
        try {
          values.put(component.getName(), component.getAccessor().invoke(record));
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException(record.getClass() + " must not be private", e);
        }
      }
    }
    return new RunSummary(Collections.unmodifiableMap(values));
  }

  /** The row of a run that ended without measurements. */
  public static RunSummary failed(Scenario scenario, int threads, double wallS, String error) {
    return of(
        List.of(
            new Execution.Failure(FAILED, error, Execution.methodOf(scenario), threads, wallS)));
  }

  /** The value of any column, by the name of the record component that declares it. */
  public <T> @Nullable T value(String name, Class<T> type) {
    if (!values.containsKey(name)) {
      throw new IllegalArgumentException("no measurement declares " + name);
    }
    return type.cast(values.get(name));
  }

  public String status() {
    return Objects.requireNonNull(value("status", String.class));
  }

  // Shorthands for value(). A new column needs none.

  public @Nullable String error() {
    return value("error", String.class);
  }

  public @Nullable String kernel() {
    return value("kernel", String.class);
  }

  public @Nullable Integer nodes() {
    return value("nodes", Integer.class);
  }

  public @Nullable Long cellSteps() {
    return value("cellSteps", Long.class);
  }

  public @Nullable Double dtMs() {
    return value("dtMs", Double.class);
  }

  public @Nullable Double dtStableMs() {
    return value("dtStableMs", Double.class);
  }

  public @Nullable Double simulatedMs() {
    return value("simulatedMs", Double.class);
  }

  public @Nullable Double thresholdPaPerPf() {
    return value("thresholdPaPerPf", Double.class);
  }

  public @Nullable Double diffusionAlongCm2PerMs() {
    return value("diffusionAlongCm2PerMs", Double.class);
  }

  public @Nullable Double cvCmPerMs() {
    return value("cvCmPerMs", Double.class);
  }

  public @Nullable Double activatedFraction() {
    return value("activatedFraction", Double.class);
  }

  public @Nullable Double latMeanMs() {
    return value("latMeanMs", Double.class);
  }

  public @Nullable Double latMaxMs() {
    return value("latMaxMs", Double.class);
  }

  public @Nullable Double apd90MeanMs() {
    return value("apd90MeanMs", Double.class);
  }

  public @Nullable Double reentryLifetimeMs() {
    return value("reentryLifetimeMs", Double.class);
  }

  public @Nullable Double reentryCycleLengthMs() {
    return value("reentryCycleLengthMs", Double.class);
  }

  public @Nullable Double qrsMs() {
    return value("qrsMs", Double.class);
  }

  public @Nullable Boolean blocked() {
    return value("blocked", Boolean.class);
  }

  public @Nullable Boolean reentry() {
    return value("reentry", Boolean.class);
  }

  public @Nullable Boolean reentryOngoing() {
    return value("reentryOngoing", Boolean.class);
  }
}
