package org.daeti.scenario.record;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one run gives. The components of the row records are the tables' columns, in snake case.
 * What was not measured is null.
 *
 * @param ecg a trace for each electrode and lead
 * @param nodes present if the scenario asks for maps
 * @param comparand what {@link Comparison} needs; absent if the run failed
 */
public record RunResult(
    RunSummary summary,
    List<ProbeBeat> probes,
    List<Trace> traces,
    List<AppliedStimulus> stimuli,
    List<AppliedDiffusion> diffusion,
    List<Trace> ecg,
    List<Singularity> singularities,
    @Nullable NodeMaps nodes,
    List<String> warnings,
    @Nullable Comparand comparand) {

  /** A run that ended without measurements. */
  public static RunResult failed(RunSummary summary, List<String> warnings) {
    return new RunResult(
        summary, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), null, warnings,
        null);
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
  public record Trace(String name, double[] timeMs, double[] vMv) implements Serializable {}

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
   * A row of {@code diffusion}: the coefficients used, however they were given.
   *
   * @param part {@code tissue}, or {@code regions.NAME}
   */
  public record AppliedDiffusion(String part, double alongCm2PerMs, double acrossCm2PerMs)
      implements Serializable {}

  /**
   * A row of {@code singularities}: the tip of a spiral wave at one time.
   *
   * @param charge 1 or -1, the sense of rotation
   */
  public record Singularity(double timeMs, double xCm, double yCm, double zCm, int charge)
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
