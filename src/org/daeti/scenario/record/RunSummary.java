package org.daeti.scenario.record;

import java.io.Serializable;
import java.util.Locale;
import org.daeti.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code runs}, but for the columns that the study adds. What was not measured is null.
 *
 * @param status {@code ok} or {@code failed}
 * @param simulatedMs less than the scenario's duration if the run stopped early
 * @param blocked whether the wave missed a point of the velocity measurement; without one, whether
 *     no stimulus launched a wave
 * @param thresholdPaPerPf of the first stimulus that is given as a multiple of it
 * @param activatedFraction of the excitable nodes, over which the means are taken too
 * @param reentryOngoing whether the re-entry outlasted the run, so that its lifetime is a lower
 *     bound
 */
public record RunSummary(
    String status,
    @Nullable String error,
    String method,
    @Nullable Integer nodes,
    @Nullable Integer elements,
    @Nullable Double dtMs,
    @Nullable Double dtStableMs,
    int threads,
    @Nullable String kernel,
    double wallS,
    @Nullable Double setupS,
    @Nullable Double solveS,
    @Nullable Double reactionS,
    @Nullable Double diffusionS,
    @Nullable Long cellSteps,
    @Nullable Double simulatedMs,
    @Nullable Double thresholdPaPerPf,
    @Nullable Double diffusionAlongCm2PerMs,
    @Nullable Double diffusionAcrossCm2PerMs,
    @Nullable Double cvCmPerMs,
    @Nullable Boolean blocked,
    @Nullable Double activatedFraction,
    @Nullable Double latMeanMs,
    @Nullable Double latMaxMs,
    @Nullable Double apd90MeanMs,
    @Nullable Boolean reentry,
    @Nullable Double reentryLifetimeMs,
    @Nullable Double reentryCycleLengthMs,
    @Nullable Boolean reentryOngoing,
    @Nullable Double qrsMs)
    implements Serializable {
  public static final String OK = "ok";
  public static final String FAILED = "failed";

  /** The row of a run that ended without measurements. */
  public static RunSummary failed(Scenario scenario, int threads, double wallS, String error) {
    return new RunSummary(
        FAILED,
        error,
        methodOf(scenario),
        null,
        null,
        null,
        null,
        threads,
        null,
        wallS,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  static String methodOf(Scenario scenario) {
    return scenario.solver().method().name().toLowerCase(Locale.ROOT);
  }

  public boolean ok() {
    return status.equals(OK);
  }
}
