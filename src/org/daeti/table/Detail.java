package org.daeti.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.daeti.scenario.record.Comparand;
import org.daeti.scenario.record.DetailTable;
import org.daeti.scenario.record.Measurements;
import org.daeti.scenario.record.RunResult;
import org.jspecify.annotations.Nullable;

/** A table with any number of rows for a run, and how a run's result gives them. */
public final class Detail {
  /** The column of {@link Table#COMPARANDS} that holds {@link Comparand#toBytes}. */
  public static final Column COMPARAND = new Column("comparand", Column.Type.BYTES);

  private static final List<Column> COMPARAND_COLUMNS = List.of(Column.RUN_ID, COMPARAND);

  /** The tables that the measurements declare, and the comparands. */
  public static final List<Detail> ALL =
      Stream.concat(
              Measurements.tables().stream().map(table -> of(table)),
              Stream.of(new Detail(Table.COMPARANDS, COMPARAND_COLUMNS, Detail::comparand)))
          .toList();

  private final Table table;
  private final List<Column> columns;
  private final BiFunction<String, RunResult, Iterator<TableRow>> rows;

  private Detail(
      Table table, List<Column> columns, BiFunction<String, RunResult, Iterator<TableRow>> rows) {
    this.table = table;
    this.columns = columns;
    this.rows = rows;
  }

  public Table table() {
    return table;
  }

  public List<Column> columns() {
    return columns;
  }

  public Iterator<TableRow> rows(String runId, RunResult result) {
    return rows.apply(runId, result);
  }

  private static <R extends Record> Detail of(DetailTable<?, R> declared) {
    RecordColumns<R> record = new RecordColumns<>(declared.row());
    List<Column> columns =
        Stream.concat(Stream.of(Column.RUN_ID), record.columns().stream()).toList();
    return new Detail(
        Table.valueOf(declared.name().toUpperCase(Locale.ROOT)),
        columns,
        (runId, result) ->
            declared
                .rowsOf(result)
                .map(
                    value -> {
                      List<@Nullable Object> cells = new ArrayList<>(columns.size());
                      cells.add(runId);
                      record.addCells(value, cells);
                      return new TableRow(columns, cells);
                    })
                .iterator());
  }

  private static Iterator<TableRow> comparand(String runId, RunResult result) {
    return Stream.ofNullable(result.comparand())
        .map(comparand -> TableRow.of(COMPARAND_COLUMNS, runId, comparand.toBytes()))
        .iterator();
  }
}
