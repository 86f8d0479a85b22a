package org.daeti.units;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** What a quantity measures. A value of each is held as a plain number in its {@link #unit}. */
public enum Dimension {
  LENGTH("_cm", "cm", "mm", "um", "m"),
  TIME("_ms", "ms", "s", "us", "min"),
  VOLTAGE("_mv", "mV", "V"),
  CURRENT_DENSITY("_pa_per_pf", "pA/pF", "uA/uF", "A/F"),
  DIFFUSIVITY("_cm2_per_ms", "cm^2/ms", "mm^2/ms", "cm^2/s", "mm^2/s", "m^2/s"),
  VELOCITY("_cm_per_ms", "cm/ms", "cm/s", "mm/ms", "m/s"),
  CONCENTRATION("_umol_per_l", "uM", "nM", "mM", "M", "umol/L"),
  ANGLE("_deg", "deg", "rad"),
  /** In these three units, conductivity / (ratio * capacitance) is a diffusivity in cm^2/ms. */
  CONDUCTIVITY("_msiemens_per_cm", "mS/cm", "S/m", "mS/mm"),
  SURFACE_TO_VOLUME("_per_cm", "1/cm", "1/mm", "1/um", "1/m"),
  CAPACITANCE("_uf_per_cm2", "uF/cm^2", "uF/mm^2", "F/m^2"),
  /** A plain number. */
  NONE("", "");

  private final String columnSuffix;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> usualUnits;

  Dimension(String columnSuffix, String... usualUnits) {
    this.columnSuffix = columnSuffix;
    this.usualUnits = List.of(usualUnits);
  }

  /** The unit used inside the product and in the tables; empty for {@link #NONE}. */
  public String unit() {
    return usualUnits.get(0);
  }

  /** The units that messages and the manual suggest. Any other of the same kind is also read. */
  public List<String> usualUnits() {
    return usualUnits;
  }

  /** The end of a table column's name, such as {@code _cm}; empty for {@link #NONE}. */
  public String columnSuffix() {
    return columnSuffix;
  }

  /** The name that messages use, such as {@code current density}. */
  public String noun() {
    return switch (this) {
      case NONE -> "number";
      case SURFACE_TO_VOLUME -> "surface-to-volume ratio";
      default -> name().toLowerCase(Locale.ROOT).replace('_', ' ');
    };
  }

  /**
   * The value of text such as {@code 100 um}, in {@link #unit}. It is rounded once, after the
   * conversion, so every spelling of a quantity gives the same bits.
   *
   * @throws org.daeti.input.BadInputException with the mend but no place, which callers add
   */
  public double parse(String text) {
    return parseExactly(text).doubleValue();
  }

  /** Like {@link #parse}, before rounding. */
  public BigDecimal parseExactly(String text) {
    return Quantities.parse(text, this);
  }

  /** A value as a user would write it, such as {@code 0.01 cm}; {@link #parse} gives it back. */
  public String format(double value) {
    return (Quantities.shortest(value) + " " + unit()).strip();
  }
}
