package org.daeti.units;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A product of powers of prefixed symbols, such as {@code mm^2/s}.
 *
 * @param size the unit in base units
 * @param powers of metre, second, volt, ampere, mole and degree
 */
record Unit(BigDecimal size, int[] powers) {
  private static final Unit ONE = of("1");
  private static final Unit DEGREE = of("1", 0, 0, 0, 0, 0, 1);
  private static final Unit LITRE = of("0.001", 3);

  private static final Map<String, Unit> SYMBOLS =
      Map.ofEntries(
          entry("m", of("1", 1)),
          entry("s", of("1", 0, 1)),
          entry("sec", of("1", 0, 1)),
          entry("min", of("60", 0, 1)),
          entry("V", of("1", 0, 0, 1)),
          entry("A", of("1", 0, 0, 0, 1)),
          entry("F", of("1", 0, 1, -1, 1)),
          entry("S", of("1", 0, 0, -1, 1)),
          entry("mol", of("1", 0, 0, 0, 0, 1)),
          entry("M", of("1000", -3, 0, 0, 0, 1)),
          entry("L", LITRE),
          entry("l", LITRE),
          entry("°", DEGREE),
          entry("deg", DEGREE),
          entry("degree", DEGREE),
          entry("degrees", DEGREE),
          entry("rad", of("57.29577951308232087679815481410517", 0, 0, 0, 0, 0, 1)));

  private static final Map<Character, Integer> PREFIXES =
      Map.of('p', -12, 'n', -9, 'u', -6, 'm', -3, 'c', -2, 'd', -1);

  private static final Pattern FACTOR =
      Pattern.compile(" ?([/*. ]?) ?([A-Za-z°]+)(?:(?:\\^|\\*\\*)?(-?\\d))?");

  private static Unit of(String size, int... powers) {
    return new Unit(new BigDecimal(size), Arrays.copyOf(powers, 6));
  }

  /** Text in ASCII where it has a typeset form: both µ, superscripts, minus, dots and spaces. */
  static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replace('\u03bc', 'u')
        .replace('\u2212', '-')
        .replace('\u00b7', '*')
        .replace('\u22c5', '*')
        .replaceAll("\\s+", " ")
        .strip();
  }

  /** The unit that {@link #plain} text spells, if any. */
  static Optional<Unit> parse(String text) {
    String factors = text.replaceFirst("^1 ?/", "/");
    Matcher factor = FACTOR.matcher(factors);
    Unit product = ONE;
    for (int at = 0; at < factors.length(); at = factor.end()) {
      if (!factor.region(at, factors.length()).lookingAt()) {
        return Optional.empty();
      }
      Optional<Unit> symbol = prefixed(factor.group(2));
      if (symbol.isEmpty()) {
        return symbol;
      }
      int power = factor.group(3) == null ? 1 : Integer.parseInt(factor.group(3));
      product = product.times(symbol.get(), factor.group(1).equals("/") ? -power : power);
    }
    return Optional.of(product);
  }

  private static Optional<Unit> prefixed(String name) {
    if (SYMBOLS.containsKey(name)) {
      return Optional.of(SYMBOLS.get(name));
    }
    Integer exponent = PREFIXES.get(name.charAt(0));
    Unit symbol = SYMBOLS.get(name.substring(1));
    return exponent == null || symbol == null
        ? Optional.empty()
        : Optional.of(new Unit(symbol.size.scaleByPowerOfTen(exponent), symbol.powers));
  }

  private Unit times(Unit other, int power) {
    int[] sum = new int[powers.length];
    Arrays.setAll(sum, i -> powers[i] + power * other.powers[i]);
    return new Unit(size.multiply(other.size.pow(power, MathContext.DECIMAL128)), sum);
  }

  boolean measuresSameAs(Unit other) {
    return Arrays.equals(powers, other.powers);
  }

  /** How many of {@code other} make one of this. */
  BigDecimal in(Unit other) {
    return size.divide(other.size, MathContext.DECIMAL128);
  }
}
