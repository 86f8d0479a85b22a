package org.daeti.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.daeti.units.Quantities;
import org.jspecify.annotations.Nullable;

/** The ways to print rows. Cells are text, numbers, booleans or null. */
enum Format {
  /** Aligned and rounded, for people. */
  TABLE,
  /** RFC 4180, at full precision; streamed. */
  CSV,
  /** An array with an object for each row; streamed. */
  JSON;

  private static final int SHOWN_DIGITS = 5;

  /** Text that a spreadsheet would run as a formula. A negative quantity is harmless. */
  private static final Pattern FORMULA = Pattern.compile("(?s)(?![+-][\\d.]+[\\w ]*$)[=+@\t\r-].*");

  void print(
      List<String> columns,
      Iterable<? extends List<? extends @Nullable Object>> rows,
      PrintWriter out) {
    switch (this) {
      case TABLE -> printTable(columns, rows, out);
      case CSV -> {
        out.print(csvLine(columns));
        rows.forEach(row -> out.print(csvLine(row)));
      }
      case JSON -> printJson(columns, rows, out);
    }
    out.flush();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A cell as {@link #TABLE} shows it. */
  static String shown(@Nullable Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      double value = ((Number) cell).doubleValue();
      return Quantities.shortest(
          Double.isFinite(value)
              ? new BigDecimal(value).round(new MathContext(SHOWN_DIGITS)).doubleValue()
              : value);
    }
    return cell == null ? "-" : cell.toString().replaceAll("\\p{Cc}", " ");
  }

  private static void printTable(
      List<String> columns,
      Iterable<? extends List<? extends @Nullable Object>> rows,
      PrintWriter out) {
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    int[] widths = columns.stream().mapToInt(String::length).toArray();
    boolean[] numeric = new boolean[widths.length];
    for (List<? extends @Nullable Object> row : rows) {
      List<String> line = new ArrayList<>();
      for (int i = 0; i < widths.length; i++) {
        line.add(shown(row.get(i)));
        widths[i] = Math.max(widths[i], line.get(i).length());
        numeric[i] |= row.get(i) instanceof Number;
      }
      lines.add(line);
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        text.append(numeric[i] ? padding + line.get(i) : line.get(i) + padding).append("  ");
      }
      out.println(text.toString().stripTrailing());
    }
  }

  private static String csvLine(List<? extends @Nullable Object> row) {
    return row.stream().map(Format::csvCell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String csvCell(@Nullable Object cell) {
    if (cell == null) {
      return "";
    }
    String text = cell.toString();
    if (cell instanceof Number) {
      return text;
    }
    if (FORMULA.matcher(text).matches()) {
      text = "'" + text;
    }
    return text.matches("[^,\"\r\n]+") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static void printJson(
      List<String> columns,
      Iterable<? extends List<? extends @Nullable Object>> rows,
      PrintWriter out) {
    String separator = "\n  ";
    out.print("[");
    for (List<? extends @Nullable Object> row : rows) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      for (int i = 0; i < columns.size(); i++) {
        object.put(columns.get(i), row.get(i));
      }
      out.print(separator);
      Json.printInline(object, out);
      separator = ",\n  ";
    }
    out.println("\n]");
  }
}
