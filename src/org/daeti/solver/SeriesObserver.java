package org.daeti.solver;

/**
 * An observer that is shown the fast nodes of a multirate step many samples at a time, in place of
 * the calls of {@link #observeNodes} within that step. One that keeps much for each node then
 * fetches it from memory once, and not for every sample.
 */
public interface SeriesObserver extends Observer {
  /**
   * Lane {@code i} of the series belongs to {@code nodes[i]}, for the first {@code count} lanes.
   * Other nodes are shown by other calls, possibly at once. All come before the end of their step
   * is shown.
   */
  void observeSeries(Series series, int[] nodes, int count);
}
