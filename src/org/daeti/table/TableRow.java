package org.daeti.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A row with its columns. A column that the row lacks reads as null. */
public record TableRow(List<Column> columns, List<@Nullable Object> cells) implements Serializable {
  public static TableRow of(List<Column> columns, @Nullable Object... cells) {
    return new TableRow(columns, Arrays.asList(cells));
  }

  public @Nullable Object get(String column) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).name().equals(column)) {
        return cells.get(i);
      }
    }
    return null;
  }

  public @Nullable String text(String column) {
    return Objects.toString(get(column), null);
  }

  public @Nullable Double number(String column) {
    return get(column) instanceof Number number ? number.doubleValue() : null;
  }

  public String runId() {
    return Objects.requireNonNull(text(Column.RUN_ID.name()));
  }

  /** This row's cells under other columns, matched by name. */
  public TableRow as(List<Column> others) {
    if (others.equals(columns)) {
      return this;
    }
    List<@Nullable Object> picked = new ArrayList<>(others.size());
    others.forEach(column -> picked.add(get(column.name())));
    return new TableRow(others, picked);
  }

  /** This row followed by the cells of another. */
  public TableRow and(TableRow other) {
    List<Column> allColumns = new ArrayList<>(columns);
    allColumns.addAll(other.columns);
    List<@Nullable Object> allCells = new ArrayList<>(cells);
    allCells.addAll(other.cells);
    return new TableRow(allColumns, allCells);
  }
}
