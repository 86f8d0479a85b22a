package org.daeti.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.daeti.units.Dimension;

/** The values of a sweep's axis. Ranges are stepped in decimals, so 0.1 + 0.2 is 0.3. */
final class Ranges {
  static final List<String> KEYS = List.of("from", "to", "step");

  private Ranges() {}

  /**
   * The items of a list, the steps of a range, or else the one value given.
   *
   * @throws BadInputException without a place
   */
  static List<YamlNode> values(YamlNode axis, Shape shape) {
    if (axis instanceof YamlNode.Mapping range && shape instanceof Shape.Numeric numeric) {
      return steps(range, numeric.key().unit());
    }
    if (axis instanceof YamlNode.Null
        || (axis instanceof YamlNode.Sequence none && none.items().isEmpty())) {
      throw new BadInputException("has no values; list some in [ ], or remove the axis");
    }
    return axis instanceof YamlNode.Sequence list ? list.items() : List.of(axis);
  }

  /** Whether a value can only be meant as several values for a key of this shape. */
  static boolean isAxis(YamlNode value, Shape shape) {
    if (value instanceof YamlNode.Sequence list && !list.items().isEmpty()) {
      Shape item = KeyPaths.itemOf(shape);
      return item == null
          || (item instanceof Shape.Leaf && !(list.items().get(0) instanceof YamlNode.Scalar));
    }
    return value instanceof YamlNode.Mapping && shape instanceof Shape.Numeric;
  }

  /** A number in its internal unit, as if the user had written it. */
  static YamlNode scalar(Place place, BigDecimal value, Dimension dimension) {
    BigDecimal brief = value.round(MathContext.DECIMAL128).stripTrailingZeros();
    String digits =
        brief.scale() < 0 && brief.scale() > -20 ? brief.toPlainString() : brief.toString();
    return new YamlNode.Scalar(place, (digits + " " + dimension.unit()).strip());
  }

  private static List<YamlNode> steps(YamlNode.Mapping range, Dimension dimension) {
    Map<String, YamlNode> keys = range.entries();
    for (String key : keys.keySet()) {
      if (!KEYS.contains(key)) {
        throw new BadInputException(
            "unknown key '" + Problems.brief(key) + "' in a range; " + Names.hint(key, KEYS));
      }
    }
    BigDecimal from = part(keys, "from", dimension);
    BigDecimal span = part(keys, "to", dimension).subtract(from);
    boolean counting = dimension == Dimension.NONE && isWhole(from) && isWhole(span);
    BigDecimal step =
        counting && !keys.containsKey("step") ? BigDecimal.ONE : part(keys, "step", dimension);
    if (step.signum() == 0 || step.signum() * span.signum() < 0) {
      throw new BadInputException(
          "the step never leads from 'from' to 'to'; it cannot be 0, and is negative to count down");
    }
    BigDecimal last = span.divide(step, 0, RoundingMode.FLOOR);
    if (last.compareTo(BigDecimal.valueOf(Design.MOST_RUNS)) >= 0) {
      throw new BadInputException(
          "the range has more values than " + Design.LIMIT + "; check the step and its unit");
    }
    List<YamlNode> values = new ArrayList<>();
    for (int i = 0; i <= last.intValue(); i++) {
      values.add(scalar(range.place(), from.add(step.multiply(BigDecimal.valueOf(i))), dimension));
    }
    return values;
  }

  private static BigDecimal part(Map<String, YamlNode> keys, String key, Dimension dimension) {
    YamlNode node = keys.get(key);
    if (node == null) {
      throw new BadInputException(
          "the range has no '%s'; write it like {from: %s, to: %s, step: %s}"
              .formatted(key, dimension.format(1), dimension.format(3), dimension.format(0.5)));
    }
    return Scalars.exact(dimension, node);
  }

  private static boolean isWhole(BigDecimal value) {
    return value.stripTrailingZeros().scale() <= 0;
  }
}
