package org.daeti.study.convergence;

/** What a series of runs says of a metric's value at zero spacing or step. */
sealed interface Estimate {
  /**
   * The runs follow a power law.
   *
   * @param uncertainty how far the true limit may lie from the extrapolated one
   */
  record Limit(double order, double extrapolated, double uncertainty) implements Estimate {}

  /** The runs allow no extrapolation. */
  record Unknown(String reason) implements Estimate {}
}
