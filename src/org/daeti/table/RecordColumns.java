package org.daeti.table;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns records into rows: each component is a column, named in snake case. */
final class RecordColumns<R extends Record> {
  private final RecordComponent[] components;
  private final List<Column> columns;

  RecordColumns(Class<R> type) {
    components = type.getRecordComponents();
    columns = Arrays.stream(components).map(RecordColumns::column).toList();
  }

  List<Column> columns() {
    return columns;
  }

  TableRow row(R value) {
    List<@Nullable Object> cells = new ArrayList<>();
    try {
      for (RecordComponent component : components) {
        Object cell = component.getAccessor().invoke(value);
        cells.add(cell instanceof Integer small ? Long.valueOf(small.longValue()) : cell);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(value.getClass() + " must be public", e);
    }
    return new TableRow(columns, cells);
  }

  private static Column column(RecordComponent component) {
    Column.Type type =
        switch (component.getType().getSimpleName()) {
          case "String" -> Column.Type.TEXT;
          case "int", "Integer", "long", "Long" -> Column.Type.LONG;
          case "double", "Double" -> Column.Type.DOUBLE;
          case "boolean", "Boolean" -> Column.Type.BOOLEAN;
          default -> throw new IllegalArgumentException("no column can hold " + component);
        };
    return new Column(
        component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT), type);
  }
}
