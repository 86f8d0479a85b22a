package org.daeti.table;

import static org.daeti.table.Column.integer;
import static org.daeti.table.Column.number;
import static org.daeti.table.Column.text;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.daeti.scenario.record.Comparand;
import org.daeti.scenario.record.RunResult;

/** A table with any number of rows for a run, and how a run's result gives them. */
public final class Detail {
  private static final List<Column> NODE_COLUMNS =
      List.of(
          Column.RUN_ID,
          integer("node"),
          number("x_cm"),
          number("y_cm"),
          number("z_cm"),
          text("cell_type"),
          number("lat_ms"),
          number("apd90_ms"));

  /** The column of {@link Table#COMPARANDS} that holds {@link Comparand#toBytes}. */
  public static final Column COMPARAND = new Column("comparand", Column.Type.BYTES);

  private static final List<Column> COMPARAND_COLUMNS = List.of(Column.RUN_ID, COMPARAND);

  public static final List<Detail> ALL =
      List.of(
          records(Table.PROBES, RunResult.ProbeBeat.class, RunResult::probes),
          traces(Table.TRACES, "probe", RunResult::traces),
          records(Table.STIMULI, RunResult.AppliedStimulus.class, RunResult::stimuli),
          records(Table.DIFFUSION, RunResult.AppliedDiffusion.class, RunResult::diffusion),
          traces(Table.ECG, "lead", RunResult::ecg),
          records(Table.SINGULARITIES, RunResult.Singularity.class, RunResult::singularities),
          new Detail(Table.NODES, NODE_COLUMNS, Detail::nodes),
          new Detail(Table.COMPARANDS, COMPARAND_COLUMNS, Detail::comparand));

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

  private static <R extends Record> Detail records(
      Table table, Class<R> type, Function<RunResult, List<R>> values) {
    RecordColumns<R> record = new RecordColumns<>(type);
    return new Detail(
        table,
        Stream.concat(Stream.of(Column.RUN_ID), record.columns().stream()).toList(),
        (runId, result) -> {
          TableRow id = TableRow.of(List.of(Column.RUN_ID), runId);
          return values.apply(result).stream().map(value -> id.and(record.row(value))).iterator();
        });
  }

  private static Detail traces(
      Table table, String nameColumn, Function<RunResult, List<RunResult.Trace>> traces) {
    List<Column> columns =
        List.of(Column.RUN_ID, text(nameColumn), number("time_ms"), number("v_mv"));
    return new Detail(
        table,
        columns,
        (runId, result) ->
            traces.apply(result).stream()
                .flatMap(
                    t ->
                        IntStream.range(0, t.timeMs().length)
                            .mapToObj(
                                i ->
                                    TableRow.of(
                                        columns, runId, t.name(), t.timeMs()[i], t.vMv()[i])))
                .iterator());
  }

  private static Iterator<TableRow> nodes(String runId, RunResult result) {
    RunResult.NodeMaps maps = result.nodes();
    if (maps == null) {
      return Collections.emptyIterator();
    }
    double[] xyz = maps.coordinatesCm();
    return IntStream.range(0, maps.node().length)
        .mapToObj(
            i ->
                TableRow.of(
                    NODE_COLUMNS,
                    runId,
                    maps.node()[i],
                    xyz[3 * i],
                    xyz[3 * i + 1],
                    xyz[3 * i + 2],
                    maps.cellTypeNames().get(maps.cellType()[i]),
                    maps.latMs()[i],
                    maps.apd90Ms()[i]))
        .iterator();
  }

  private static Iterator<TableRow> comparand(String runId, RunResult result) {
    return Stream.ofNullable(result.comparand())
        .map(comparand -> TableRow.of(COMPARAND_COLUMNS, runId, comparand.toBytes()))
        .iterator();
  }
}
