package org.daeti.scenario.run;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A row of {@code errors}, but for the run ids. What cannot be compared is null. */
public record Comparison(
    @Nullable Double eLat,
    @Nullable Double eApd,
    @Nullable Double cvError,
    @Nullable Double apMaxDiffMv,
    @Nullable Double speedup)
    implements Serializable {
  public static Comparison of(Comparand run, Comparand reference) {
    return new Comparison(null, null, null, null, reference.solveS() / run.solveS());
  }
}
