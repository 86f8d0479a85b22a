package org.daeti.report.page;

import java.util.List;

/** One panel of a figure. */
public record Chart(String title, ChartAxis x, ChartAxis y, List<Series> series) {
  /** How a series is drawn. */
  public enum Mark {
    LINE,
    /** A pale, thin line, for one of many. */
    THREAD,
    POINTS,
    /** Small, pale points, for many. */
    CLOUD,
    /** A cloud just beside its x, which it leaves free for an interval. */
    SWARM,
    /** Points joined by a line, where x is a number. */
    CURVE,
    BARS,
    /** Bars that touch; x holds the edges of the bins, so the last y is unused. */
    HISTOGRAM
  }

  /**
   * Points that are drawn alike. A NaN is a gap.
   *
   * @param name shown under the pointer
   * @param low the lower ends of the points' intervals; empty for none
   */
  public record Series(
      String name, Legend.Pen pen, Mark mark, double[] x, double[] y, double[] low, double[] high) {
    public Series(String name, Legend.Pen pen, Mark mark, double[] x, double[] y) {
      this(name, pen, mark, x, y, new double[0], new double[0]);
    }
  }
}
