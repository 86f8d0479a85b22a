package org.daeti.cell.source;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * A unit of a model file: a multiple of a product of powers of base units.
 *
 * @param name as the file writes it; empty where it states none
 */
public record ModelUnit(String name, double multiplier, Map<String, Double> powers) {
  public static final ModelUnit UNSTATED = new ModelUnit("", 1, Map.of());
  public static final ModelUnit SECOND = base("second");
  private static final ModelUnit METRE = base("metre");
  private static final ModelUnit KILOGRAM = base("kilogram");
  private static final ModelUnit AMPERE = base("ampere");
  private static final ModelUnit MOLE = base("mole");
  private static final ModelUnit CANDELA = base("candela");
  private static final ModelUnit NEWTON = KILOGRAM.times(METRE).per(SECOND.pow(2));
  private static final ModelUnit JOULE = NEWTON.times(METRE);
  private static final ModelUnit COULOMB = AMPERE.times(SECOND);
  public static final ModelUnit VOLT = JOULE.per(COULOMB);

  private static final Map<String, ModelUnit> SI =
      Map.ofEntries(
          entry("ampere", AMPERE),
          entry("becquerel", SECOND.pow(-1)),
          entry("candela", CANDELA),
          entry("celsius", base("celsius")),
          entry("coulomb", COULOMB),
          entry("dimensionless", UNSTATED),
          entry("farad", COULOMB.per(VOLT)),
          entry("gram", KILOGRAM.times(1e-3)),
          entry("gray", JOULE.per(KILOGRAM)),
          entry("henry", VOLT.times(SECOND).per(AMPERE)),
          entry("hertz", SECOND.pow(-1)),
          entry("joule", JOULE),
          entry("katal", MOLE.per(SECOND)),
          entry("kelvin", base("kelvin")),
          entry("kilogram", KILOGRAM),
          entry("liter", METRE.pow(3).times(1e-3)),
          entry("litre", METRE.pow(3).times(1e-3)),
          entry("lumen", CANDELA),
          entry("lux", CANDELA.per(METRE.pow(2))),
          entry("meter", METRE),
          entry("metre", METRE),
          entry("mole", MOLE),
          entry("newton", NEWTON),
          entry("ohm", VOLT.per(AMPERE)),
          entry("pascal", NEWTON.per(METRE.pow(2))),
          entry("radian", UNSTATED),
          entry("second", SECOND),
          entry("siemens", AMPERE.per(VOLT)),
          entry("sievert", JOULE.per(KILOGRAM)),
          entry("steradian", UNSTATED),
          entry("tesla", VOLT.times(SECOND).per(METRE.pow(2))),
          entry("volt", VOLT),
          entry("watt", JOULE.per(SECOND)),
          entry("weber", VOLT.times(SECOND)));

  /** A unit that converts to no other. */
  public static ModelUnit base(String name) {
    return new ModelUnit(name, 1, Map.of(name, 1.0));
  }

  /** An SI unit by its full name. */
  public static Optional<ModelUnit> standard(String name) {
    return Optional.ofNullable(SI.get(name)).map(unit -> unit.named(name));
  }

  public ModelUnit named(String newName) {
    return new ModelUnit(newName, multiplier, powers);
  }

  public ModelUnit times(double factor) {
    return new ModelUnit(name, multiplier * factor, powers);
  }

  public ModelUnit times(ModelUnit other) {
    Map<String, Double> sum = new TreeMap<>(powers);
    other.powers.forEach((base, power) -> sum.merge(base, power, Double::sum));
    sum.values().removeIf(power -> Math.abs(power) < 1e-9);
    return new ModelUnit(name, multiplier * other.multiplier, sum);
  }

  public ModelUnit per(ModelUnit other) {
    return times(other.pow(-1));
  }

  public ModelUnit pow(double exponent) {
    Map<String, Double> product = new TreeMap<>(powers);
    product.replaceAll((base, power) -> power * exponent);
    return new ModelUnit(name, StrictMath.pow(multiplier, exponent), product);
  }

  /** What a number in this unit is multiplied by to be in another of the same kind. */
  public OptionalDouble factorTo(ModelUnit other) {
    ModelUnit ratio = per(other);
    if (!ratio.powers.isEmpty() || !Double.isFinite(ratio.multiplier) || ratio.multiplier <= 0) {
      return OptionalDouble.empty();
    }
    // Prefixes that cancel leave rounding errors, and the factor 1 must be exact.
    double decade = StrictMath.pow(10, Math.rint(StrictMath.log10(ratio.multiplier)));
    return OptionalDouble.of(
        Math.abs(ratio.multiplier / decade - 1) < 1e-12 ? decade : ratio.multiplier);
  }
}
