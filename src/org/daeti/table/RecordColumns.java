package org.daeti.table;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns records into rows: each component is a column, named in snake case. */
final class RecordColumns<R extends Record> {
  private final List<Method> accessors;
  private final List<Column> columns;

  RecordColumns(Class<R> type) {
    RecordComponent[] components = type.getRecordComponents();
    accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toList();
    // A measurement keeps its records to itself.
    accessors.forEach(accessor -> accessor.setAccessible(true));
    columns = Arrays.stream(components).map(RecordColumns::column).toList();
  }

  List<Column> columns() {
    return columns;
  }

  TableRow row(R value) {
    List<@Nullable Object> cells = new ArrayList<>();
    addCells(value, cells);
    return new TableRow(columns, cells);
  }

  void addCells(R value, List<@Nullable Object> cells) {
    try {
      for (Method accessor : accessors) {
        cells.add(cell(accessor.invoke(value)));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(value.getClass() + " cannot be read", e);
    }
  }

  /** A component's value as its column holds it. */
  static @Nullable Object cell(@Nullable Object value) {
    return value instanceof Integer small ? Long.valueOf(small.longValue()) : value;
  }

  static Column column(RecordComponent component) {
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
