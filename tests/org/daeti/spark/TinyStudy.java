package org.daeti.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.daeti.TwoCurrentModel;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** A study whose runs take milliseconds, with a cell model in a file beside it. */
final class TinyStudy {
  static final String MODEL = model(6);

  private static final String SCENARIO =
      """
      name: tiny
      scenario:
        mesh: {type: box, size: [0.4 cm], spacing: 100 um}
        tissue: {model: cell.mmt, diffusion: 0.001 cm^2/ms}
        stimuli:
          s1: {where: {x: [0 cm, 0.05 cm]}, start: 1 ms, duration: 1 ms, amplitude: 60 pA/pF}
        duration: 60 ms
        record:
          probes: {center: [0.2 cm]}
          trace_every: 1 ms
          velocity: {from: [0.1 cm], to: [0.3 cm]}
          maps: true
      """;

  static final int NODES = 41;

  private static final List<String> UNREPEATABLE =
      List.of("wall_s", "setup_s", "solve_s", "reaction_s", "diffusion_s", "speedup", "threads");

  private TinyStudy() {}

  /** The study's cell model, whose plateau grows with this time constant. */
  static String model(double tauClose) {
    return new TwoCurrentModel(120, 0.15, 6, 120, tauClose).mmt();
  }

  /** Writes the pipeline, which ends with the given lines, and its model. */
  static Path write(Path folder, String... lines) throws IOException {
    if (!Files.exists(folder.resolve("cell.mmt"))) {
      Files.writeString(folder.resolve("cell.mmt"), MODEL);
    }
    return Files.writeString(folder.resolve("tiny.yaml"), SCENARIO + String.join("\n", lines));
  }

  /** All that two runs of a study must agree on, to the bit: the sorted rows of each table. */
  static Map<Table, List<String>> values(StoredResults results) {
    Map<Table, List<String>> values = new TreeMap<>();
    for (Table table : Table.values()) {
      if (table != Table.COMPARANDS) {
        List<Column> columns =
            results.columns(table).stream().filter(c -> !UNREPEATABLE.contains(c.name())).toList();
        values.put(
            table,
            results
                .rows(table)
                .filter(row -> !UNREPEATABLE.contains(String.valueOf(row.get("metric"))))
                .map(row -> row.as(columns))
                .map(TableRow::cells)
                .map(Object::toString)
                .sorted()
                .toList());
      }
    }
    return values;
  }
}
