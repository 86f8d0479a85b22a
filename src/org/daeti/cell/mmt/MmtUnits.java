package org.daeti.cell.mmt;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.daeti.cell.source.ModelUnit;

/**
 * Reads units in brackets. Equations are taken as written, so only the units of time and of the
 * membrane potential bear on a result; a symbol that can be part of neither is a unit of its own.
 */
final class MmtUnits {
  private static final String PREFIXES = "yzafpnumcdhkMGTPEZY";
  private static final List<Integer> DECADES =
      List.of(-24, -21, -18, -15, -12, -9, -6, -3, -2, -1, 2, 3, 6, 9, 12, 15, 18, 21, 24);

  private MmtUnits() {}

  /** Reads {@code [mS/cm^2]} or {@code [cm (2.54)]}, whose factor the caller reads. */
  static ModelUnit read(Statement in, DoubleSupplier factor) {
    in.expect("[");
    StringBuilder name = new StringBuilder();
    ModelUnit unit = power(in, name);
    while (in.peek().equals("*") || in.peek().equals("/")) {
      String operator = in.next();
      ModelUnit part = power(in, name.append(operator));
      unit = operator.equals("*") ? unit.times(part) : unit.per(part);
    }
    if (in.accept("(")) {
      double multiplier = factor.getAsDouble();
      in.expect(")");
      unit = unit.times(multiplier);
      name.append(" (").append(multiplier).append(')');
    }
    in.expect("]");
    return unit.named(name.toString());
  }

  private static ModelUnit power(Statement in, StringBuilder name) {
    if (in.accept("1")) {
      name.append('1');
      return ModelUnit.UNSTATED;
    }
    String symbol = in.name();
    name.append(symbol);
    if (!in.accept("^")) {
      return prefixed(symbol);
    }
    double exponent = in.signedNumber();
    name.append('^').append(Double.toString(exponent).replaceFirst("\\.0$", ""));
    return prefixed(symbol).pow(exponent);
  }

  private static ModelUnit prefixed(String symbol) {
    int prefix = PREFIXES.indexOf(symbol.charAt(0));
    return switch (symbol) {
      case "min", "minute" -> ModelUnit.SECOND.times(60);
      case "hour" -> ModelUnit.SECOND.times(3600);
      case "day" -> ModelUnit.SECOND.times(86_400);
      default ->
          ModelUnit.standard(fullName(symbol))
              .or(
                  () ->
                      ModelUnit.standard(prefix < 0 ? "" : fullName(symbol.substring(1)))
                          .map(unit -> unit.times(StrictMath.pow(10, DECADES.get(prefix)))))
              .orElseGet(() -> ModelUnit.base("[" + symbol + "]"));
    };
  }

  private static String fullName(String symbol) {
    return switch (symbol) {
      case "s" -> "second";
      case "m" -> "metre";
      case "g" -> "gram";
      case "A" -> "ampere";
      case "V" -> "volt";
      case "C" -> "coulomb";
      case "F" -> "farad";
      case "S" -> "siemens";
      case "J" -> "joule";
      case "W" -> "watt";
      default -> symbol;
    };
  }
}
