package org.daeti.spark.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** Writes an output folder from given rows, for studies that would take too long to run. */
public final class MadeUpFolder {
  private MadeUpFolder() {}

  public static StoredResults write(
      Path path, Manifest manifest, Map<Table, List<TableRow>> tables) {
    Folder folder = Folder.at(path.toString(), Map.of());
    try (GateKeeper keeper = new GateKeeper(folder)) {
      Gate gate = keeper.gate();
      gate.publish(Layout.MANIFEST, out -> out.write(manifest.toBytes()));
      tables.forEach(
          (table, rows) ->
              gate.publish(
                  Layout.newPart(table, Layout.Shelf.CURRENT, 0),
                  rows.get(0).columns(),
                  rows.iterator(),
                  rows.stream().map(TableRow::runId).distinct().toList()));
    }
    return StoredResults.open(folder);
  }
}
