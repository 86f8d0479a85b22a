package org.daeti.scenario.record;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one run gives.
 *
 * @param details what the run keeps for each {@link DetailTable}, by its name
 * @param comparand what {@link Comparison} needs; absent if the run failed
 */
public record RunResult(
    RunSummary summary,
    @JsonAnyGetter Map<String, Object> details,
    List<String> warnings,
    @Nullable Comparand comparand) {

  /** A run that ended without measurements. */
  public static RunResult failed(RunSummary summary, List<String> warnings) {
    return new RunResult(summary, Map.of(), warnings, null);
  }

  /** What the run keeps for a table; null if it has nothing for it. */
  @SuppressWarnings("unchecked") // Findings.table puts only a T under the table's name.
  <T> @Nullable T detail(DetailTable<T, ?> table) {
    return (T) details.get(table.name());
  }

  private <E> List<E> list(DetailTable<List<E>, ?> table) {
    List<E> kept = detail(table);
    return kept == null ? List.of() : kept;
  }

  // Shorthands for detail(). A new table needs none.

  public List<ProbeBeat> probes() {
    return list(ProbeMeasurement.BEATS);
  }

  public List<Trace> traces() {
    return list(ProbeMeasurement.TRACES);
  }

  public List<AppliedStimulus> stimuli() {
    return list(StimulusMeasurement.TABLE);
  }

  public List<DiffusionMeasurement.AppliedDiffusion> diffusion() {
    return list(DiffusionMeasurement.TABLE);
  }

  public List<Trace> ecg() {
    return list(EcgMeasurement.TABLE);
  }

  public List<SingularityMeasurement.Singularity> singularities() {
    return list(SingularityMeasurement.TABLE);
  }

  public @Nullable NodeMaps nodes() {
    return detail(NodeMeasurement.TABLE);
  }

  /**
   * A row of the probes table.
   *
   * @param beat counted from 1
   * @param vRestMv the lowest potential since the previous activation
   * @param diastolicIntervalMs from the previous beat's 90% repolarisation to this one's activation
   */
  public record ProbeBeat(
      String probe,
      int beat,
      double latMs,
      @Nullable Double apd90Ms,
      double vPeakMv,
      double vRestMv,
      @Nullable Double diastolicIntervalMs)
      implements Serializable {}

  /** The rows of {@code traces} for one probe, or of {@code ecg} for one lead. */
  public record Trace(String name, double[] timeMs, double[] vMv) implements Serializable {
    /** Makes a table's row from one sample. */
    interface SampleRow<R> {
      R of(String name, double timeMs, double vMv);
    }

    static <R> Stream<R> rows(List<Trace> traces, SampleRow<R> row) {
      return traces.stream()
          .flatMap(
              t ->
                  IntStream.range(0, t.timeMs.length)
                      .mapToObj(i -> row.of(t.name, t.timeMs[i], t.vMv[i])));
    }
  }

  /**
   * A row of {@code stimuli}: a stimulus as it was delivered.
   *
   * @param captured whether any pulse launched a wave
   */
  public record AppliedStimulus(
      String stimulus,
      int nodes,
      double startMs,
      int pulses,
      double amplitudePaPerPf,
      @Nullable Double thresholdPaPerPf,
      boolean captured)
      implements Serializable {}

  /**
   * The nodes table, as columns in the order of the user's file.
   *
   * @param node the user's own numbers
   * @param coordinatesCm x, y, z of each node
   * @param cellType an index into {@code cellTypeNames}
   * @param latMs NaN where not measured, which tables hold as null; likewise {@code apd90Ms}
   */
  public record NodeMaps(
      long[] node,
      double[] coordinatesCm,
      int[] cellType,
      List<String> cellTypeNames,
      double[] latMs,
      double[] apd90Ms) {}
}
