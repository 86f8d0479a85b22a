package org.daeti.study.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.daeti.study.convergence.Estimate.Limit;
import org.daeti.study.convergence.Estimate.Unknown;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Richardson extrapolation at uneven ratios: the law {@code value = limit + c size^order} through
 * the three finest runs. Nearly any three values fit such a law, so most of this is about refusing.
 */
final class Richardson {
  /**
   * A run's value.
   *
   * @param size its spacing or step
   * @param noise how much of the value may be an accident of measuring it
   */
  record Point(double size, double value, double noise) {
    Point moved(int sign) {
      return new Point(size, value + sign * noise, 0);
    }
  }

  /** Sizes that are closer than this tell the order too poorly. */
  private static final double LEAST_RATIO = 1.2;

  /** Three runs are believed if their order is within this share of the method's own. */
  private static final double FORMAL_TOLERANCE = 0.25;

  /** Four are believed if the orders of their two triples are within this share of each other. */
  private static final double AGREEMENT = 0.2;

  private static final double LOWEST_ORDER = 0.7;
  private static final double HIGHEST_ORDER = 3;

  /** The share of its own error by which another run may miss the law. */
  private static final double STRAY = 0.15;

  /** The largest share of the finest run's value that an extrapolation may add or take. */
  private static final double LONGEST_REACH = 0.25;

  /** The grid convergence index allows 1.25 times the estimated error; this is the excess. */
  private static final double SAFETY = 0.25;

  private static final Unknown NOISE =
      new Unknown("the runs differ too little for the noise of the measurement");

  private Richardson() {}

  /**
   * The limit of some points, finest first.
   *
   * @param formalOrder the order that the method has in theory
   */
  static Estimate of(List<Point> points, double formalOrder) {
    List<Point> ladder = ladder(points);
    if (ladder.size() < 3) {
      return new Unknown(
          points.size() < 3
              ? "fewer than three runs"
              : "fewer than three runs whose spacings or steps, as used, differ by a fifth or more");
    }
    Estimate finest = through(ladder.get(0), ladder.get(1), ladder.get(2));
    if (!(finest instanceof Limit limit)) {
      return finest;
    }
    double order = limit.order();
    if (order < LOWEST_ORDER || order > HIGHEST_ORDER) {
      return new Unknown(
          String.format(
              Locale.ROOT,
              "an order of %.2f is implausible: the method's is %.0f",
              order,
              formalOrder));
    }
    // The order may still be on its way to the method's own.
    double doubt =
        Math.abs(extrapolate(ladder.get(0), ladder.get(1), formalOrder) - limit.extrapolated());
    if (ladder.size() == 3) {
      if (Math.abs(order - formalOrder) > FORMAL_TOLERANCE * formalOrder) {
        return new Unknown(
            String.format(
                Locale.ROOT,
                "an order of %.2f is not the method's %.0f, and no fourth run confirms it",
                order,
                formalOrder));
      }
    } else if (through(ladder.get(1), ladder.get(2), ladder.get(3)) instanceof Limit coarser) {
      if (Math.abs(order - coarser.order()) > AGREEMENT * order) {
        return new Unknown(
            String.format(
                Locale.ROOT,
                "the orders disagree: %.2f from the three finest runs, %.2f from the next three",
                order,
                coarser.order()));
      }
      doubt = Math.max(doubt, Math.abs(coarser.extrapolated() - limit.extrapolated()));
    } else {
      return new Unknown(
          String.format(
              Locale.ROOT,
              "the orders disagree: %.2f from the three finest runs, none from the next three",
              order));
    }
    Point best = ladder.get(0);
    double largest = ladder.get(2).size();
    if (points.stream().anyMatch(point -> point.size() < largest && strays(point, best, limit))) {
      return new Unknown("the runs do not follow one power law");
    }
    if (Math.abs(best.value() - limit.extrapolated()) > LONGEST_REACH * Math.abs(best.value())) {
      return new Unknown("even the finest run seems to be off by more than a quarter");
    }
    double uncertainty = limit.uncertainty() + doubt;
    if (uncertainty > Math.abs(ladder.get(2).value() - limit.extrapolated())) {
      return NOISE;
    }
    return new Limit(order, limit.extrapolated(), uncertainty);
  }

  /** The finest point, and each next one that is clearly coarser. */
  private static List<Point> ladder(List<Point> points) {
    List<Point> ladder = new ArrayList<>();
    double least = 0;
    for (Point point : points) {
      if (point.size() >= least) {
        ladder.add(point);
        least = point.size() * LEAST_RATIO * (1 - 1e-9);
      }
    }
    return ladder;
  }

  /** The law through three points, if it survives their noise. */
  private static Estimate through(Point fine, Point medium, Point coarse) {
    if (Math.abs(medium.value() - fine.value()) <= fine.noise() + medium.noise()
        || Math.abs(coarse.value() - medium.value()) <= medium.noise() + coarse.noise()) {
      return NOISE;
    }
    Estimate exact = exactlyThrough(fine, medium, coarse);
    if (!(exact instanceof Limit limit)) {
      return exact;
    }
    double shift = 0;
    // Noise of alternating sign bends the law the most.
    for (int sign : new int[] {1, -1}) {
      if (!(exactlyThrough(fine.moved(sign), medium.moved(-sign), coarse.moved(sign))
          instanceof Limit bent)) {
        return NOISE;
      }
      shift = Math.max(shift, Math.abs(bent.extrapolated() - limit.extrapolated()));
    }
    return new Limit(limit.order(), limit.extrapolated(), limit.uncertainty() + shift);
  }

  private static Estimate exactlyThrough(Point fine, Point medium, Point coarse) {
    double near = medium.value() - fine.value();
    double far = coarse.value() - medium.value();
    if (near > 0 != far > 0) {
      return new Unknown("the values oscillate");
    }
    double logNear = Math.log(medium.size() / fine.size());
    double logFar = Math.log(coarse.size() / medium.size());
    // The ratio of the two differences under the law rises with the order, so there is one root.
    UnivariateFunction excess =
        p -> Math.expm1(p * logFar) / -Math.expm1(-p * logNear) - far / near;
    double lowest = 1e-3;
    double highest = 20;
    if (excess.value(lowest) >= 0) {
      return new Unknown("the values diverge");
    }
    if (excess.value(highest) <= 0) {
      return new Unknown(String.format(Locale.ROOT, "an order above %.0f is implausible", highest));
    }
    double order = new BrentSolver(1e-12).solve(500, excess, lowest, highest);
    double limit = extrapolate(fine, medium, order);
    return new Limit(order, limit, SAFETY * Math.abs(fine.value() - limit));
  }

  private static double extrapolate(Point fine, Point medium, double order) {
    double growth = Math.pow(medium.size() / fine.size(), order);
    return fine.value() - (medium.value() - fine.value()) / (growth - 1);
  }

  private static boolean strays(Point point, Point finest, Limit limit) {
    double expected =
        (finest.value() - limit.extrapolated())
            * Math.pow(point.size() / finest.size(), limit.order());
    return Math.abs(point.value() - limit.extrapolated() - expected)
        > STRAY * Math.abs(expected) + point.noise();
  }
}
