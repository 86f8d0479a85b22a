package org.daeti.protocol;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** The search for the least stimulus that fires a cell or launches a wave. */
final class Excitation {
  /** The charge, in mV, that fires a typical lone cell. */
  private static final double USUAL_CHARGE = 30;

  private static final double WIDENING = 3;
  private static final int MOST_WIDENINGS = 8;
  private static final double PRECISION = 1.01;

  private Excitation() {}

  /**
   * The least amplitude that passes a test, to 1%; 0 if none is needed, and empty if none will do.
   *
   * @param duration of the pulse, in ms
   */
  static OptionalDouble leastAmplitude(double duration, DoublePredicate fires) {
    double tried = USUAL_CHARGE / duration;
    boolean fired = fires.test(tried);
    for (int i = 0; i < MOST_WIDENINGS; i++) {
      double next = fired ? tried / WIDENING : tried * WIDENING;
      if (fires.test(next) != fired) {
        return OptionalDouble.of(bisect(Math.min(tried, next), Math.max(tried, next), fires));
      }
      tried = next;
    }
    return fired ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  private static double bisect(double tooWeak, double enough, DoublePredicate fires) {
    while (enough > PRECISION * tooWeak) {
      double middle = Math.sqrt(tooWeak * enough);
      if (fires.test(middle)) {
        enough = middle;
      } else {
        tooWeak = middle;
      }
    }
    return enough;
  }
}
