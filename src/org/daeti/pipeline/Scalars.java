package org.daeti.pipeline;

import java.math.BigDecimal;
import java.util.Locale;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.daeti.scenario.Key;
import org.daeti.units.Dimension;

/** Reads single values. Faults are thrown with their mend; callers add the place. */
final class Scalars {
  private Scalars() {}

  static Object read(Shape.Leaf shape, YamlNode.Scalar scalar, FileNames fileNames) {
    String text = scalar.text();
    if (text.isBlank()) {
      throw unexpected(shape, scalar);
    }
    if (shape instanceof Shape.Numeric numeric) {
      return number(numeric, scalar);
    }
    if (shape instanceof Shape.UnitName unit) {
      try {
        return unit.dimension()
            .parse(Character.isDigit(text.charAt(0)) ? positive(unit, text) : "1 " + text);
      } catch (BadInputException e) {
        throw unexpected(shape, scalar);
      }
    }
    if (shape instanceof Shape.Word word) {
      Object constant = word.constants().get(folded(text));
      if (constant == null) {
        throw new BadInputException(
            "unknown value " + scalar.brief() + "; " + Names.hint(text, word.constants().keySet()));
      }
      return constant;
    }
    if (shape instanceof Shape.Text name) {
      return name.namesFile(text) ? fileNames.resolve(text, scalar.place()) : text;
    }
    return switch (folded(text)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw unexpected(shape, scalar);
    };
  }

  /** A fixed word, whatever its letter case and whether it has hyphens or underscores. */
  static String folded(String word) {
    return word.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** A number in its internal unit, not yet rounded nor held to any bounds. */
  static BigDecimal exact(Dimension dimension, YamlNode node) {
    if (node instanceof YamlNode.Scalar scalar) {
      return dimension.parseExactly(scalar.text());
    }
    throw new BadInputException(
        "expected a value like " + dimension.format(1) + ", but found " + node.brief());
  }

  static BadInputException unexpected(Shape shape, YamlNode found) {
    return new BadInputException("found " + found.brief() + ", but expected " + shape.expected());
  }

  /** A mesh's unit may have a factor, such as {@code 0.25 mm} for voxel coordinates. */
  private static String positive(Shape.UnitName unit, String text) {
    if (unit.dimension().parse(text) <= 0) {
      throw new BadInputException("a unit must be above 0");
    }
    return text;
  }

  private static Number number(Shape.Numeric shape, YamlNode.Scalar scalar) {
    Key key = shape.key();
    BigDecimal exact = exact(key.unit(), scalar);
    double value = exact.doubleValue();
    if (!within(key, value)) {
      throw new BadInputException(scalar.brief() + " is out of range; it must be " + bounds(key));
    }
    if (!shape.whole()) {
      return value;
    }
    if (scalar.text().endsWith(".000")) {
      throw new BadInputException(
          scalar.brief() + " could be in thousands; write a whole number in digits alone");
    }
    try {
      if (shape.type() == Integer.class) {
        return exact.intValueExact();
      }
      return exact.longValueExact();
    } catch (ArithmeticException e) {
      long most = shape.type() == Integer.class ? Integer.MAX_VALUE : Long.MAX_VALUE;
      throw new BadInputException(
          scalar.brief() + " must be a whole number, at most " + most + " in size");
    }
  }

  static boolean within(Key key, double value) {
    return value >= key.min() && value > key.above() && value <= key.max();
  }

  /** A key's bounds in words; empty if it has none. */
  static String bounds(Key key) {
    String lower = "";
    if (Double.isFinite(key.above())) {
      lower = "above " + key.unit().format(key.above());
    } else if (Double.isFinite(key.min())) {
      lower = "at least " + key.unit().format(key.min());
    }
    String upper = Double.isFinite(key.max()) ? "at most " + key.unit().format(key.max()) : "";
    return lower.isEmpty() || upper.isEmpty() ? lower + upper : lower + " and " + upper;
  }
}
