package org.daeti.spark.folder;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** Reads the Parquet files of a folder. */
public final class TableFiles {
  /** The rows of some runs in one file. */
  public record Selection(Folder.Entry file, Set<String> runIds) implements Serializable {}

  /** All that a small file holds. */
  record Whole(List<TableRow> rows, Optional<Receipt> receipt) {}

  private TableFiles() {}

  /** The runs whose rows a file holds. */
  public static List<String> runIds(Folder folder, Folder.Entry file) {
    return Layout.runOf(file)
        .map(List::of)
        .orElseGet(() -> footer(folder, file, ParquetDecoder::runIds));
  }

  static Whole whole(Folder folder, Folder.Entry file) {
    try (ParquetDecoder decoder = new ParquetDecoder(folder.input(file))) {
      List<TableRow> rows = new ArrayList<>();
      for (TableRow row = decoder.next(); row != null; row = decoder.next()) {
        rows.add(row);
      }
      return new Whole(rows, decoder.receipt());
    } catch (IOException | RuntimeException e) {
      throw unreadable(folder, file, e);
    }
  }

  public static List<Column> columns(Folder folder, Folder.Entry file) {
    return footer(folder, file, ParquetDecoder::columns);
  }

  /** The rows of files in turn, read as they are needed. Close a stream that is not read out. */
  public static Stream<TableRow> rows(Folder folder, List<Folder.Entry> files) {
    return stream(folder, files.stream().map(file -> new Part(file, row -> true)));
  }

  /** Like {@link #rows}, for parts of files. */
  public static Stream<TableRow> select(Folder folder, List<Selection> selections) {
    return stream(
        folder,
        selections.stream().map(s -> new Part(s.file(), row -> s.runIds().contains(row.runId()))));
  }

  private static Stream<TableRow> stream(Folder folder, Stream<Part> parts) {
    Cursor cursor = new Cursor(folder, parts.iterator());
    return StreamSupport.stream(cursor, false).onClose(cursor::closeFile);
  }

  private static <T> T footer(Folder folder, Folder.Entry file, Function<ParquetDecoder, T> part) {
    try (ParquetDecoder decoder = new ParquetDecoder(folder.input(file))) {
      return part.apply(decoder);
    } catch (IOException | RuntimeException e) {
      throw unreadable(folder, file, e);
    }
  }

  private static FolderException unreadable(Folder folder, Folder.Entry file, Exception fault) {
    return new FolderException(
        "cannot read %s/%s: %s. If a run is tidying the folder, try again. If the file is damaged, restore it from a copy; or move it out of the folder and repeat daeti run, which then simulates the runs whose rows it held"
            .formatted(folder, file.path(), FolderException.reason(fault)),
        fault);
  }

  private record Part(Folder.Entry file, Predicate<TableRow> wanted) {}

  private static final class Cursor extends Spliterators.AbstractSpliterator<TableRow> {
    private record Open(Part part, ParquetDecoder decoder) {}

    private final Folder folder;
    private final Iterator<Part> parts;
    private @Nullable Open open;

    Cursor(Folder folder, Iterator<Part> parts) {
      super(Long.MAX_VALUE, Spliterator.ORDERED);
      this.folder = folder;
      this.parts = parts;
    }

    @Override
    public boolean tryAdvance(Consumer<? super TableRow> action) {
      while (open != null || parts.hasNext()) {
        Part part = open == null ? parts.next() : open.part();
        TableRow row;
        try {
          if (open == null) {
            open = new Open(part, new ParquetDecoder(folder.input(part.file())));
          }
          row = open.decoder().next();
        } catch (IOException | RuntimeException e) {
          closeFile();
          throw unreadable(folder, part.file(), e);
        }
        if (row == null) {
          closeFile();
        } else if (part.wanted().test(row)) {
          action.accept(row);
          return true;
        }
      }
      return false;
    }

    void closeFile() {
      Open closing = open;
      open = null;
      if (closing != null) {
        try {
          closing.decoder().close();
        } catch (IOException e) {
          throw unreadable(folder, closing.part().file(), e);
        }
      }
    }
  }
}
