package org.daeti.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.daeti.input.BadInputException;

/** Reads and writes numbers with units. */
public final class Quantities {
  private static final int MAX_CHARS = 100;
  private static final Pattern QUANTITY =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,4})?) ?(.*)");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?(\\d*\\.\\d+\\.\\d|[\\d.]*[,_']\\d|\\d+ \\d{3}).*");

  /** As in 10³, which would become 103 once its superscript is written plainly. */
  private static final Pattern RAISED = Pattern.compile("[\\d.]\\p{No}");

  private static final Unit CURRENT_PER_AREA = Unit.parse("uA/cm^2").orElseThrow();

  private Quantities() {}

  /** The shortest decimal that reads back as {@code value}, the same on every JDK. */
  public static BigDecimal decimal(double value) {
    BigDecimal exact = new BigDecimal(value);
    // A decimal of up to 15 digits survives the trip through a double, so fewer need no trial.
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits));
      if (rounded.doubleValue() == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }

  /** {@link #decimal} as text, with an exponent only where it is very large or small. */
  public static String shortest(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = decimal(value);
    return decimal.scale() < 0 && decimal.scale() > -15
        ? decimal.toPlainString()
        : decimal.toString();
  }

  static BigDecimal parse(String written, Dimension dimension) {
    if (written.length() > MAX_CHARS) {
      throw new BadInputException(
          "a " + dimension.noun() + " may have at most " + MAX_CHARS + " characters");
    }
    if (RAISED.matcher(written).find()) {
      throw refusal(written, "is not a plain decimal; write a power of ten like 1e3");
    }
    String text = Unit.plain(written);
    if (GROUPED.matcher(text).matches()) {
      throw refusal(written, "has a separator in its number; use a decimal point and no grouping");
    }
    Matcher quantity = QUANTITY.matcher(text);
    if (!quantity.matches()) {
      throw refusal(written, "is not a number; write it like " + dimension.format(1.5));
    }
    BigDecimal value =
        new BigDecimal(quantity.group(1))
            .multiply(factor(written, quantity.group(1), quantity.group(2), dimension));
    if (Double.isInfinite(value.doubleValue())) {
      throw refusal(written, "is too large; check its exponent");
    }
    if (value.doubleValue() == 0 && value.signum() != 0) {
      throw refusal(written, "is too small to tell from 0; check its exponent");
    }
    return value.stripTrailingZeros();
  }

  private static BigDecimal factor(String written, String number, String unit, Dimension wanted) {
    if (unit.equals(wanted.unit())) {
      return BigDecimal.ONE;
    }
    if (wanted == Dimension.NONE) {
      if (unit.equals("%")) {
        return new BigDecimal("0.01");
      }
      throw refusal(written, "must be a plain number, without a unit; write " + number);
    }
    if (unit.isEmpty()) {
      throw refusal(
          written,
          "needs a unit; write it as "
              + wanted.usualUnits().stream()
                  .map(usual -> number + " " + usual)
                  .collect(Collectors.joining(" or ")));
    }
    // The number is left out, since it belongs to the unit that was written.
    String mend = "convert it to " + String.join(" or ", wanted.usualUnits());
    // Letter case is forgiven only where the text as written is no unit: mM is never taken for mm.
    Unit given =
        Unit.parse(unit)
            .filter(exact -> dimensionOf(exact).isPresent() || inOtherCase(unit, wanted).isEmpty())
            .or(() -> inOtherCase(unit, wanted))
            .orElseThrow(() -> refusal(written, "has the unknown unit '" + unit + "'; " + mend));
    if (wanted == Dimension.CURRENT_DENSITY && given.measuresSameAs(CURRENT_PER_AREA)) {
      throw refusal(
          written,
          "is a current per area; give it per capacitance, in pA/pF, which at 1 uF/cm^2 is the same number as in uA/cm^2");
    }
    if (!given.measuresSameAs(internal(wanted))) {
      String kind =
          dimensionOf(given)
              .map(d -> "is in units of " + d.noun() + ", not")
              .orElse("is not in units");
      throw refusal(written, kind + " of " + wanted.noun() + "; " + mend);
    }
    return given.in(internal(wanted));
  }

  private static Optional<Unit> inOtherCase(String unit, Dimension wanted) {
    return wanted.usualUnits().stream()
        .filter(usual -> usual.replace("^", "").equalsIgnoreCase(unit.replace("^", "")))
        .findFirst()
        .flatMap(Unit::parse);
  }

  private static Optional<Dimension> dimensionOf(Unit unit) {
    return Arrays.stream(Dimension.values())
        .filter(d -> d != Dimension.NONE && internal(d).measuresSameAs(unit))
        .findFirst();
  }

  private static Unit internal(Dimension dimension) {
    return Unit.parse(dimension.unit()).orElseThrow();
  }

  private static BadInputException refusal(String written, String fault) {
    return new BadInputException("'" + written + "' " + fault);
  }
}
