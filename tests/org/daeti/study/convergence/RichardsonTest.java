package org.daeti.study.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.daeti.study.convergence.Estimate.Limit;
import org.daeti.study.convergence.Estimate.Unknown;
import org.daeti.study.convergence.Richardson.Point;
import org.junit.jupiter.api.Test;

class RichardsonTest {
  @Test
  void recoversAnyPowerLawAtUnevenRatios() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] sizes = sizes(random, 3 + random.nextInt(4));
      double order =
          sizes.length == 3 ? random.nextDouble(1.55, 2.45) : random.nextDouble(0.75, 2.9);
      double limit = random.nextDouble(-100, 100);
      double error = limit * random.nextDouble(0.001, 0.15) * (random.nextBoolean() ? 1 : -1);

      Limit found = (Limit) fit(h -> limit + error * Math.pow(h / sizes[0], order), 0, sizes);

      assertThat(found.order()).isCloseTo(order, within(1e-8));
      assertThat(found.extrapolated()).isCloseTo(limit, within(1e-8));
    }
  }

  @Test
  void theUncertaintyCoversNoiseAndAHigherTerm() {
    Random random = new Random(2);
    int given = 0;
    for (int trial = 0; trial < 5000; trial++) {
      double[] sizes = sizes(random, 3 + random.nextInt(2));
      double higher = random.nextDouble(-0.5, 0.5) / sizes[sizes.length - 1];
      double noise = random.nextDouble(0.3);
      DoubleUnaryOperator law =
          h -> 50 + Math.pow(h / sizes[0], 2) * (1 + higher * h) + random.nextDouble(-noise, noise);
      if (fit(law, noise, sizes) instanceof Limit found) {
        given++;
        assertThat(found.extrapolated()).isCloseTo(50, within(found.uncertainty()));
      }
    }
    assertThat(given).isGreaterThan(2500);
  }

  /** Celik et al. (2008), J. Fluids Eng. 130, 078001: the reattachment length in their Table 1. */
  @Test
  void agreesWithThePublishedExample() {
    Limit found = (Limit) values(new double[] {1, 1.5, 2}, 6.063, 5.972, 5.863);

    assertThat(found.order()).isCloseTo(1.53, within(0.005));
    assertThat(found.extrapolated()).isCloseTo(6.1685, within(0.0005));
  }

  @Test
  void saysWhyThereIsNoLimit() {
    double[] halved = {1, 2, 4};
    assertRefused(values(new double[] {1, 2}, 101, 104), "fewer than three");
    assertRefused(fit(h -> 100 + h * h, 0, 1, 1, 2), "fewer than three");
    assertRefused(fit(h -> 100 + h * h, 0, 1, 1.05, 2), "differ by a fifth");
    assertRefused(values(halved, 101, 104, 92), "oscillate");
    assertRefused(fit(h -> 100 + 1 / h, 0, halved), "diverge");
    // The differences shrink, but only because the ratios do.
    assertRefused(fit(h -> 100 - Math.log(h), 0, 1, 1.3, 10), "diverge");
    assertRefused(values(halved, 100, 100, 100), "noise");
    assertRefused(fit(h -> 100 + h * h, 1.6, halved), "noise");
    // A law still fits at either end of this noise, but one of them has its limit far away.
    assertRefused(fit(h -> 100 + h * h, 0.75, 1, 2, 3), "noise");
    assertRefused(fit(h -> 100 + Math.sqrt(h), 0, 1, 2, 4, 8), "0.50 is implausible");
    assertRefused(fit(h -> 100 + Math.pow(h, 5), 0, halved), "5.00 is implausible");
    assertRefused(fit(h -> 100 + Math.pow(h, 25), 0, halved), "implausible");
    assertRefused(fit(h -> 100 + h, 0, halved), "no fourth run");
    assertRefused(values(new double[] {1, 2, 4, 8}, 101, 104, 116, 140), "2.00", "1.00");
    assertRefused(values(new double[] {1, 2, 4, 8}, 101, 104, 116, 90), "disagree");
    assertRefused(values(new double[] {1, 2, 2.2, 4}, 101, 104, 103, 116), "one power law");
    assertRefused(fit(h -> 1 + h * h, 0, halved), "more than a quarter");
  }

  private static void assertRefused(Estimate estimate, String... words) {
    assertThat(estimate)
        .isInstanceOfSatisfying(Unknown.class, none -> assertThat(none.reason()).contains(words));
  }

  private static double[] sizes(Random random, int count) {
    double[] sizes = new double[count];
    sizes[0] = Math.pow(10, random.nextDouble(-4, 0));
    for (int i = 1; i < count; i++) {
      sizes[i] = sizes[i - 1] * random.nextDouble(1.25, 3);
    }
    return sizes;
  }

  private static Estimate fit(DoubleUnaryOperator law, double noise, double... sizes) {
    return Richardson.of(
        Arrays.stream(sizes).mapToObj(h -> new Point(h, law.applyAsDouble(h), noise)).toList(), 2);
  }

  private static Estimate values(double[] sizes, double... values) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      points.add(new Point(sizes[i], values[i], 0));
    }
    return Richardson.of(points, 2);
  }
}
