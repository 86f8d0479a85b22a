package org.daeti.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.daeti.spark.folder.Manifest;
import org.daeti.table.TableRow;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * A column as the report names and shows it.
 *
 * @param factor takes the table's unit to {@code unit}
 */
record Quantity(String column, String name, String unit, double factor) {
  static final Quantity VARIANT = new Quantity("variant", "Variant", "");
  static final Quantity METHOD = new Quantity("solver_method", "Method", "");
  static final Quantity SPACING = new Quantity("mesh_spacing_cm", "Spacing", "µm", 1e4);
  static final Quantity NODES = new Quantity("nodes", "Nodes", "");
  static final Quantity STEP = new Quantity("dt_ms", "Step", "ms");
  static final Quantity SOLVE = new Quantity("solve_s", "Solving time", "s");
  static final Quantity SPEEDUP = new Quantity("speedup", "Speed-up", "");
  static final Quantity VELOCITY = new Quantity("cv_cm_per_ms", "Conduction velocity", "cm/s", 1e3);
  static final Quantity LAT = new Quantity("lat_ms", "Activation time", "ms");
  static final Quantity APD = new Quantity("apd90_ms", "APD90", "ms");
  static final Quantity TIME = new Quantity("time_ms", "Time", "ms");
  static final Quantity POTENTIAL = new Quantity("v_mv", "Membrane potential", "mV");

  /** What a study finds out about its tissue, the most telling first. */
  static final List<Quantity> MEASUREMENTS =
      List.of(
          VELOCITY,
          new Quantity("apd90_mean_ms", "Mean APD90", "ms"),
          new Quantity("qrs_ms", "QRS duration", "ms"),
          new Quantity("lat_mean_ms", "Mean activation time", "ms"),
          new Quantity("lat_max_ms", "Latest activation", "ms"),
          new Quantity("activated_fraction", "Activated", "%", 100),
          new Quantity("threshold_pa_per_pf", "Threshold", "pA/pF"),
          new Quantity("reentry_lifetime_ms", "Re-entry lifetime", "ms"),
          new Quantity("reentry_cycle_length_ms", "Re-entry cycle length", "ms"));

  /** True or false for each run. */
  static final List<Quantity> EVENTS =
      List.of(new Quantity("reentry", "Re-entry", ""), new Quantity("blocked", "Block", ""));

  static final List<Quantity> ERRORS =
      List.of(
          new Quantity("e_lat", "Activation error, e_LAT", ""),
          new Quantity("e_apd", "APD90 error, e_APD", ""),
          new Quantity("cv_error", "Velocity error", "%", 100),
          new Quantity("ap_max_diff_mv", "Trace difference", "mV"));

  private static final MathContext SHOWN_DIGITS = new MathContext(5);

  /** Enough to tell apart any two values of a sweep. */
  private static final MathContext LABEL_DIGITS = new MathContext(10);

  Quantity(String column, String name, String unit) {
    this(column, name, unit, 1);
  }

  /**
   * An axis is named by its path, less the start that goes without saying; its column ends in its
   * unit.
   */
  static Quantity of(Manifest.Axis axis) {
    for (Quantity known : List.of(METHOD, SPACING)) {
      if (known.column.equals(axis.column())) {
        return known;
      }
    }
    Dimension dimension =
        Arrays.stream(Dimension.values())
            .filter(d -> axis.column().endsWith(d.columnSuffix()))
            .max(Comparator.comparingInt(d -> d.columnSuffix().length()))
            .orElse(Dimension.NONE);
    String unit = dimension.unit().replace("^2", "²").replaceFirst("^u", "µ");
    String name =
        axis.path()
            .replaceFirst("^(tissue\\.drugs|stimuli|tissue(?=\\..*\\.))\\.", "")
            .replace('.', ' ');
    return new Quantity(axis.column(), name, unit);
  }

  String label() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  String inSentence() {
    return name.matches("[A-Z][a-z-]+( .*)?")
        ? name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1)
        : name;
  }

  /** The row's value in {@code unit}, with 1 for true and 0 for false; NaN if it has none. */
  double of(TableRow row) {
    return number(row.get(column));
  }

  double number(@Nullable Object cell) {
    if (cell instanceof Boolean happened) {
      return happened ? 1 : 0;
    }
    return cell instanceof Number number ? factor * number.doubleValue() : Double.NaN;
  }

  double[] of(List<TableRow> rows) {
    return rows.stream().mapToDouble(this::of).toArray();
  }

  /** A cell for a table: rounded, and in {@code unit}. */
  @Nullable Object shown(@Nullable Object cell) {
    return cell instanceof Double value ? rounded(value, SHOWN_DIGITS) : cell;
  }

  /** Like {@link #shown}, to two digits. */
  @Nullable Object roughly(@Nullable Object cell) {
    return cell instanceof Double value ? rounded(value, new MathContext(2)) : cell;
  }

  @Nullable Object shownIn(TableRow row) {
    return shown(row.get(column));
  }

  /** A cell with its unit, such as {@code 200 µm}. */
  String text(@Nullable Object cell) {
    return cell instanceof Double value
        ? (rounded(value, LABEL_DIGITS).stripTrailingZeros().toPlainString() + " " + unit).strip()
        : Objects.toString(cell, "none");
  }

  private BigDecimal rounded(double value, MathContext digits) {
    return new BigDecimal(factor * value, digits);
  }
}
