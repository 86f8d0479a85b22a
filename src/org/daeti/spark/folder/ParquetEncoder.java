package org.daeti.spark.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** Writes rows as a Parquet file. A number that is not finite is written as null. */
final class ParquetEncoder {
  /** The footer's key for the ids of the runs in the file, with commas between them. */
  static final String RUN_IDS = "daeti.run_ids";

  /** The footer's key for the {@link Receipt}, in a run's own file of the runs table. */
  static final String RECEIPT = "daeti.receipt";

  private static final long ROW_GROUP_BYTES = 16 << 20;
  private static final int PAGE_BYTES = 128 << 10;
  private static final int STATISTICS_BYTES = 64;

  private ParquetEncoder() {}

  /**
   * Writes a whole file and leaves the stream open.
   *
   * @param runIds the runs that the rows belong to, so that readers can skip the file
   */
  static void write(
      OutputStream out, List<Column> columns, Iterator<TableRow> rows, Collection<String> runIds)
      throws IOException {
    write(out, columns, rows, Map.of(RUN_IDS, String.join(",", runIds)));
  }

  /** Writes a run's own file of the runs table. */
  static void write(OutputStream out, TableRow run, Receipt receipt) throws IOException {
    write(
        out,
        run.columns(),
        List.of(run).iterator(),
        Map.of(RUN_IDS, run.runId(), RECEIPT, receipt.toText()));
  }

  private static void write(
      OutputStream out, List<Column> columns, Iterator<TableRow> rows, Map<String, String> footer)
      throws IOException {
    // Parquet measures its buffers only every so many rows, and one comparand can fill them.
    boolean hugeRows = columns.stream().anyMatch(column -> column.type() == Column.Type.BYTES);
    try (ParquetWriter<TableRow> writer =
        new Builder(new StreamFile(out), new Support(columns, footer))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withPageSize(PAGE_BYTES)
            .withMinRowCountForPageSizeCheck(hugeRows ? 1 : 100)
            .withDictionaryEncoding(!hugeRows)
            .withStatisticsTruncateLength(STATISTICS_BYTES)
            .withSizeStatisticsEnabled(false)
            .build()) {
      while (rows.hasNext()) {
        writer.write(rows.next().as(columns));
      }
    }
  }

  private static Type field(Column column) {
    return (switch (column.type()) {
          case TEXT ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case LONG -> Types.optional(PrimitiveTypeName.INT64);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case BYTES -> Types.optional(PrimitiveTypeName.BINARY);
        })
        .named(column.name());
  }

  private static final class Support extends WriteSupport<TableRow> {
    private final List<Column> columns;
    private final Map<String, String> footer;
    private @Nullable RecordConsumer consumer;

    Support(List<Column> columns, Map<String, String> footer) {
      this.columns = columns;
      this.footer = footer;
    }

    @Override
    @SuppressWarnings("deprecation") // Parquet deprecates it, yet leaves it abstract.
    public WriteContext init(Configuration configuration) {
      return new WriteContext(
          new MessageType("daeti", columns.stream().map(ParquetEncoder::field).toList()), footer);
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(TableRow row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < columns.size(); i++) {
        Object cell = row.cells().get(i);
        if (cell == null || (cell instanceof Double number && !Double.isFinite(number))) {
          continue;
        }
        Column column = columns.get(i);
        out.startField(column.name(), i);
        switch (column.type()) {
          case TEXT -> out.addBinary(Binary.fromString(cell.toString()));
          case LONG -> out.addLong(((Number) cell).longValue());
          case DOUBLE -> out.addDouble(((Number) cell).doubleValue());
          case BOOLEAN -> out.addBoolean((Boolean) cell);
          case BYTES -> out.addBinary(Binary.fromConstantByteArray((byte[]) cell));
        }
        out.endField(column.name(), i);
      }
      out.endMessage();
    }
  }

  private static final class Builder extends ParquetWriter.Builder<TableRow, Builder> {
    private final Support support;

    Builder(OutputFile file, Support support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Parquet deprecates it, yet leaves it abstract.
    protected WriteSupport<TableRow> getWriteSupport(Configuration configuration) {
      return support;
    }
  }

  /** Lets Parquet write to a stream that its owner syncs and closes. */
  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    StreamFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      position += length;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
