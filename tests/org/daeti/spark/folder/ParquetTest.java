package org.daeti.spark.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.parquet.io.LocalInputFile;
import org.daeti.spark.DuckDb;
import org.daeti.spark.SparkLog;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetTest {
  private static final List<Column> COLUMNS =
      List.of(
          Column.text("a name, with `marks`.µ"),
          Column.integer("count"),
          Column.number("x"),
          new Column("flag", Column.Type.BOOLEAN));

  @TempDir Path folder;

  @BeforeAll
  static void quiet() {
    SparkLog.silence();
  }

  @Test
  void duckDbAndTheDecoderReadWhatWasWritten() throws Exception {
    List<TableRow> rows =
        List.of(
            TableRow.of(COLUMNS, "é 心", Long.MIN_VALUE, 0.1, true),
            TableRow.of(COLUMNS, null, null, null, null),
            TableRow.of(COLUMNS, "", 0L, -Double.MIN_VALUE, false));
    Path file = write(COLUMNS, rows);

    assertThat(read(file)).isEqualTo(rows);
    assertThat(DuckDb.query(folder, "SELECT * FROM 't.parquet'"))
        .isEqualTo(rows.stream().map(TableRow::cells).toList());
  }

  @Test
  void numbersThatAreNotFiniteBecomeNull() throws Exception {
    List<Column> x = List.of(Column.number("x"));
    write(
        x,
        List.of(
            TableRow.of(x, Double.NaN),
            TableRow.of(x, Double.NEGATIVE_INFINITY),
            TableRow.of(x, 2.0)));

    assertThat(DuckDb.query(folder, "SELECT count(*), count(x) FROM 't.parquet'"))
        .containsExactly(List.of(3L, 1L));
  }

  @Test
  void largeValuesAreSpreadOverRowGroups() throws Exception {
    List<Column> blob = List.of(new Column("value", Column.Type.BYTES));
    Random random = new Random(1);
    List<byte[]> values = IntStream.range(0, 10).mapToObj(i -> new byte[4 << 20]).toList();
    values.forEach(random::nextBytes);
    Path file = write(blob, values.stream().map(v -> TableRow.of(blob, (Object) v)).toList());

    List<TableRow> back = read(file);
    assertThat(IntStream.range(0, 10))
        .allMatch(i -> Arrays.equals((byte[]) back.get(i).get("value"), values.get(i)));
    assertThat(DuckDb.query(folder, "SELECT * FROM parquet_metadata('t.parquet')"))
        .hasSizeGreaterThan(1);
  }

  private Path write(List<Column> columns, List<TableRow> rows) throws IOException {
    Path file = folder.resolve("t.parquet");
    try (OutputStream out = Files.newOutputStream(file)) {
      ParquetEncoder.write(out, columns, rows.iterator(), List.of());
    }
    return file;
  }

  private static List<TableRow> read(Path file) throws IOException {
    List<TableRow> rows = new ArrayList<>();
    try (ParquetDecoder decoder = new ParquetDecoder(new LocalInputFile(file))) {
      for (TableRow row = decoder.next(); row != null; row = decoder.next()) {
        rows.add(row);
      }
    }
    return rows;
  }
}
