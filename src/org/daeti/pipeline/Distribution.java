package org.daeti.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.daeti.input.BadInputException;
import org.daeti.scenario.Key;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** What a sampled path is drawn from. The values are nodes, because their unit is the path's. */
sealed interface Distribution {
  String MIN = "No draw is below this: the distribution is cut off, not clipped.";
  String MAX = "No draw is above this.";

  /**
   * The inverse of the cumulative distribution, in the internal unit of {@code shape}.
   *
   * @throws BadInputException without a place, if the parameters are wrong
   */
  DoubleFunction<BigDecimal> quantiles(Shape.Numeric shape);

  @Key.Type("uniform")
  record Uniform(
      @Key(doc = "The least value.") YamlNode min, @Key(doc = "The greatest value.") YamlNode max)
      implements Distribution {
    @Override
    public DoubleFunction<BigDecimal> quantiles(Shape.Numeric shape) {
      double low = value(shape, min);
      double high = value(shape, max);
      require(low <= high, "min is above max; swap them");
      if (shape.whole()) {
        double first = Math.ceil(low);
        double choices = Math.floor(high) - first + 1;
        require(choices > 0, "no whole number lies between min and max; widen them");
        return share -> rounded(shape, first + Math.floor(share * choices));
      }
      return share -> rounded(shape, low + share * (high - low));
    }
  }

  @Key.Type("normal")
  record Normal(
      @Key(doc = "The mean.") YamlNode mean,
      @Key(doc = "The standard deviation.") YamlNode sd,
      @Key(doc = MIN) @Nullable YamlNode min,
      @Key(doc = MAX) @Nullable YamlNode max)
      implements Distribution {
    @Override
    public DoubleFunction<BigDecimal> quantiles(Shape.Numeric shape) {
      require(value(shape, sd) > 0, "sd must be above 0");
      DoubleUnaryOperator normal =
          cutNormal(
              value(shape, mean),
              value(shape, sd),
              min == null ? Double.NEGATIVE_INFINITY : value(shape, min),
              max == null ? Double.POSITIVE_INFINITY : value(shape, max));
      return share -> rounded(shape, normal.applyAsDouble(share));
    }
  }

  @Key.Type("log_normal")
  record LogNormal(
      @Key(doc = "The median, which is also the geometric mean.") YamlNode median,
      @Key(doc = "The standard deviation of the natural logarithm.", above = 0, max = 10)
          double sigma,
      @Key(doc = MIN) @Nullable YamlNode min,
      @Key(doc = MAX) @Nullable YamlNode max)
      implements Distribution {
    @Override
    public DoubleFunction<BigDecimal> quantiles(Shape.Numeric shape) {
      require(value(shape, median) > 0, "median must be above 0");
      DoubleUnaryOperator logarithm =
          cutNormal(
              StrictMath.log(value(shape, median)),
              sigma,
              StrictMath.log(min == null ? 0 : Math.max(0, value(shape, min))),
              max == null ? Double.POSITIVE_INFINITY : StrictMath.log(value(shape, max)));
      return share -> rounded(shape, StrictMath.exp(logarithm.applyAsDouble(share)));
    }
  }

  /** Holds a path still without moving the draws of the others. */
  @Key.Inline
  record Fixed(@Key(doc = "One value for all draws.") YamlNode value) implements Distribution {
    @Override
    public DoubleFunction<BigDecimal> quantiles(Shape.Numeric shape) {
      BigDecimal exact = Scalars.exact(shape.key().unit(), value);
      return share -> exact;
    }
  }

  private static DoubleUnaryOperator cutNormal(double mean, double sd, double min, double max) {
    require(min < max, "min must be below max");
    NormalDistribution standard = new NormalDistribution();
    double below = standard.cumulativeProbability((min - mean) / sd);
    double within = standard.cumulativeProbability((max - mean) / sd) - below;
    require(
        within > 1e-6,
        "almost nothing of the distribution lies between min and max; check their units");
    return share -> {
      double probability = Math.min(below + share * within, Math.nextDown(1.0));
      return Math.max(
          min, Math.min(max, mean + sd * standard.inverseCumulativeProbability(probability)));
    };
  }

  /** Twelve digits are plenty, and keep a run's id from hanging on the last bits of a library. */
  private static BigDecimal rounded(Shape.Numeric shape, double draw) {
    require(Double.isFinite(draw), "the draws are too large; check the exponents");
    BigDecimal exact = new BigDecimal(draw);
    return shape.whole()
        ? exact.setScale(0, RoundingMode.HALF_EVEN)
        : exact.round(new MathContext(12));
  }

  private static double value(Shape.Numeric shape, YamlNode node) {
    return Scalars.exact(shape.key().unit(), node).doubleValue();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInputException(otherwise);
    }
  }
}
