package org.daeti.scenario.record;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.daeti.measure.Differences;
import org.jspecify.annotations.Nullable;

/**
 * A row of the errors table, but for the run ids. What cannot be compared is null.
 *
 * @param eLat the RMS nodal difference in LAT over the reference's range; likewise {@code eApd}
 * @param cvError relative, and negative if the run's wave is the slower
 * @param apMaxDiffMv the most that a probe's traces differ once their first upstrokes are aligned
 * @param speedup the reference's time in the solver over the run's
 */
public record Comparison(
    @Nullable Double eLat,
    @Nullable Double eApd,
    @Nullable Double cvError,
    @Nullable Double apMaxDiffMv,
    @Nullable Double speedup)
    implements Serializable {

  /** Compares two runs. If their meshes differ, the finer is read at the nodes of the coarser. */
  public static Comparison of(Comparand run, Comparand reference) {
    Comparand coarser = run.latMs().length <= reference.latMs().length ? run : reference;
    Resampling ours = Resampling.of(run, coarser);
    Resampling theirs = Resampling.of(reference, coarser);
    Double cv = run.cvCmPerMs();
    Double referenceCv = reference.cvCmPerMs();
    return new Comparison(
        Differences.normalisedRms(ours.apply(run.latMs()), theirs.apply(reference.latMs())),
        Differences.normalisedRms(ours.apply(run.apd90Ms()), theirs.apply(reference.apd90Ms())),
        cv == null || referenceCv == null || referenceCv == 0 ? null : cv / referenceCv - 1,
        traceDifference(run, reference),
        run.solveS() > 0 ? reference.solveS() / run.solveS() : null);
  }

  private static @Nullable Double traceDifference(Comparand run, Comparand reference) {
    Map<String, Differences.Signal> theirs = signals(reference);
    DoubleStream.Builder differences = DoubleStream.builder();
    signals(run)
        .forEach(
            (probe, signal) -> {
              Differences.Signal other = theirs.get(probe);
              if (other != null) {
                Differences.alignedMax(signal, other).ifPresent(differences);
              }
            });
    return differences.build().boxed().max(Double::compare).orElse(null);
  }

  private static Map<String, Differences.Signal> signals(Comparand result) {
    Map<String, Differences.Signal> signals = new LinkedHashMap<>();
    for (int i = 0; i < result.traces().size(); i++) {
      RunResult.Trace trace = result.traces().get(i);
      signals.put(
          trace.name(),
          new Differences.Signal(trace.timeMs(), trace.vMv(), result.upstrokesMs()[i]));
    }
    return signals;
  }
}
