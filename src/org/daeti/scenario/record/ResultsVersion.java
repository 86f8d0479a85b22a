package org.daeti.scenario.record;

/**
 * Says which code made a run, as its id does not: the column {@code results_version} of {@code
 * runs}. It is bookkeeping, and no measurement.
 */
public final class ResultsVersion {
  /** Of the first release, whose rows have no such column. */
  public static final int FIRST = 1;

  /**
   * Raise this, once between two releases, when a correction changes any value that an unchanged
   * scenario gives. A new key, column or table leaves it alone, and so does a faster way to the
   * same bits.
   *
   * <p>Version 2 shortens the step limits of scaled and drugged cells, and softens slivers.
   */
  public static final int CURRENT = 2;

  private ResultsVersion() {}
}
