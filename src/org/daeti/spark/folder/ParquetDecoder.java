package org.daeti.spark.folder;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ParquetEncoder} wrote, holding one row group at a time. */
final class ParquetDecoder implements Closeable {
  /** A Parquet file starts and ends with this. */
  static final String MAGIC = "PAR1";

  /** The magic word twice, and the footer's length. */
  static final int SHORTEST_FILE = 12;

  private final ParquetFileReader reader;
  private final FileMetaData footer;
  private final List<Column> columns;
  private List<ColumnReader> group = List.of();
  private long rowsLeftInGroup;

  ParquetDecoder(InputFile file) throws IOException {
    reader =
        ParquetFileReader.open(
            file,
            HadoopReadOptions.builder(new Configuration(false))
                .withUseHadoopVectoredIo(false)
                .usePageChecksumVerification()
                .build());
    footer = reader.getFileMetaData();
    columns = footer.getSchema().getFields().stream().map(ParquetDecoder::column).toList();
  }

  List<Column> columns() {
    return columns;
  }

  /** The runs that the file's rows belong to. */
  List<String> runIds() {
    String ids = footer.getKeyValueMetaData().getOrDefault(ParquetEncoder.RUN_IDS, "");
    return ids.isEmpty() ? List.of() : List.of(ids.split(","));
  }

  Optional<Receipt> receipt() {
    return Optional.ofNullable(footer.getKeyValueMetaData().get(ParquetEncoder.RECEIPT))
        .map(Receipt::parse);
  }

  /** The next row, or null after the last. */
  @Nullable TableRow next() throws IOException {
    if (rowsLeftInGroup == 0 && !nextGroup()) {
      return null;
    }
    rowsLeftInGroup--;
    @Nullable Object[] cells = new Object[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      ColumnReader values = group.get(i);
      if (values.getCurrentDefinitionLevel() == values.getDescriptor().getMaxDefinitionLevel()) {
        cells[i] =
            switch (columns.get(i).type()) {
              case TEXT -> values.getBinary().toStringUsingUTF8();
              case LONG -> values.getLong();
              case DOUBLE -> values.getDouble();
              case BOOLEAN -> values.getBoolean();
              case BYTES -> values.getBinary().getBytes();
            };
      }
      values.consume();
    }
    return TableRow.of(columns, cells);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean nextGroup() throws IOException {
    PageReadStore pages = reader.readNextRowGroup();
    if (pages == null) {
      return false;
    }
    MessageType schema = footer.getSchema();
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages,
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            footer.getCreatedBy());
    group = schema.getColumns().stream().map(store::getColumnReader).toList();
    rowsLeftInGroup = pages.getRowCount();
    return true;
  }

  private static Column column(Type field) {
    return new Column(
        field.getName(),
        switch (field.asPrimitiveType().getPrimitiveTypeName()) {
          case INT64 -> Column.Type.LONG;
          case DOUBLE -> Column.Type.DOUBLE;
          case BOOLEAN -> Column.Type.BOOLEAN;
          case BINARY ->
              field.getLogicalTypeAnnotation() == null ? Column.Type.BYTES : Column.Type.TEXT;
          default -> throw new IllegalArgumentException("daeti writes no column like " + field);
        });
  }
}
