package org.daeti.api;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.daeti.input.Names;
import org.daeti.table.Column;
import org.jspecify.annotations.Nullable;

/** A row of a table. A column that it does not have is an {@link IllegalArgumentException}. */
public final class Row {
  private final org.daeti.table.TableRow row;

  Row(org.daeti.table.TableRow row) {
    this.row = row;
  }

  public List<String> columns() {
    return row.columns().stream().map(Column::name).toList();
  }

  /** A {@code String}, {@code Long}, {@code Double} or {@code Boolean}; null if not measured. */
  public @Nullable Object get(String column) {
    Object cell = row.get(column);
    if (cell == null && !columns().contains(column)) {
      throw new IllegalArgumentException(
          "no column '" + column + "'; " + Names.hint(column, columns()));
    }
    return cell instanceof Double number && !Double.isFinite(number) ? null : cell;
  }

  /**
   * A cell that is a number.
   *
   * @throws NoSuchElementException if it was not measured
   */
  public double number(String column) {
    if (measured(column) instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException("the column '" + column + "' does not hold numbers");
  }

  /**
   * Any cell as text.
   *
   * @throws NoSuchElementException if it was not measured
   */
  public String text(String column) {
    return measured(column).toString();
  }

  private Object measured(String column) {
    Object cell = get(column);
    if (cell == null) {
      throw new NoSuchElementException("'" + column + "' is null in " + this);
    }
    return cell;
  }

  @Override
  public String toString() {
    return columns().stream()
        .map(column -> column + "=" + get(column))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
