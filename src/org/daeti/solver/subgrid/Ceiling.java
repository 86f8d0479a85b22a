package org.daeti.solver.subgrid;

/**
 * The top of a plane wave's upstroke, above which a cell that has just fired is drained. In tissue
 * it would be charging the cells ahead. Without that load it overshoots as a lone cell does, which
 * changes the length of its action potential.
 *
 * @param top in mV
 * @param until when the upstroke is over, in ms
 * @param share of any excess that one step drains
 */
record Ceiling(double top, double until, double share) {
  /** For a node that is not in an upstroke. */
  static final Ceiling NONE = new Ceiling(0, Double.NEGATIVE_INFINITY, 0);

  double limit(double v, double time) {
    return time < until && v > top ? v - share * (v - top) : v;
  }
}
