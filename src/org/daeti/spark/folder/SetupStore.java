package org.daeti.spark.folder;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * Keeps prepaced states and thresholds in the output folder, for other executors and later runs.
 * Each is a file at first. A population of models has one for every run, so many are packed.
 */
public final class SetupStore implements SetupCache.Store {
  private static final String PACK = "pack.parquet";
  private static final List<Column> PACK_COLUMNS =
      List.of(Column.text("key"), new Column("value", Column.Type.BYTES));
  private static final int MAX_LOOSE = 16;
  private static final int MAX_PACKED_VALUE_BYTES = 16 << 10;

  private final Gate gate;
  private final Folder folder;
  private @Nullable Map<String, byte[]> packed;

  public SetupStore(Gate gate) {
    this.gate = gate;
    this.folder = gate.folder();
  }

  @Override
  public byte @Nullable [] load(String key) {
    return folder.read(path(key)).orElseGet(() -> packed().get(key));
  }

  @Override
  public void save(String key, byte[] value) {
    gate.publish(path(key), out -> out.write(value));
  }

  /** Moves the small values into one file, if there are many. */
  public void pack() {
    List<Folder.Entry> loose =
        folder.list(Layout.CACHE).stream()
            .filter(file -> !file.name().equals(PACK) && file.bytes() <= MAX_PACKED_VALUE_BYTES)
            .toList();
    if (loose.size() > MAX_LOOSE) {
      Map<String, byte[]> all = new TreeMap<>(packed());
      loose.forEach(file -> folder.read(file.path()).ifPresent(v -> all.put(file.name(), v)));
      Iterator<TableRow> rows =
          all.entrySet().stream()
              .map(entry -> TableRow.of(PACK_COLUMNS, entry.getKey(), entry.getValue()))
              .iterator();
      gate.publish(path(PACK), out -> ParquetEncoder.write(out, PACK_COLUMNS, rows, List.of()));
      loose.forEach(file -> folder.delete(file.path()));
    }
  }

  private synchronized Map<String, byte[]> packed() {
    if (packed == null) {
      Map<String, byte[]> values = new HashMap<>();
      List<Folder.Entry> pack =
          folder.list(Layout.CACHE).stream().filter(file -> file.name().equals(PACK)).toList();
      try {
        TableFiles.rows(folder, pack)
            .forEach(row -> values.put(row.text("key"), (byte[]) row.get("value")));
      } catch (FolderException damaged) {
        // Whatever is missing is computed again.
      }
      packed = values;
    }
    return packed;
  }

  private static String path(String name) {
    return Layout.CACHE + "/" + name;
  }
}
