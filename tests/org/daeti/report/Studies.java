package org.daeti.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.daeti.TwoCurrentModel;
import org.daeti.cli.Invocation;
import org.daeti.spark.folder.MadeUpFolder;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** Small studies to make reports of. */
final class Studies {
  private static final String MODEL = new TwoCurrentModel(110, 0.3, 6, 20, 20).mmt();

  static final String CABLE =
      """
      name: cable
      scenario:
        mesh: {type: box, size: [4 mm]}
        tissue: {model: cell.mmt, diffusion: 0.001 cm^2/ms}
        stimuli:
          s1: {where: {x: [0 mm, 1 mm]}, start: 1 ms, duration: 1 ms, amplitude: 60 pA/pF}
        duration: 100 ms
        record:
          probes: {center: [2 mm]}
          velocity: {from: [2 mm], to: [3 mm]}
          maps: true
          snapshots: {every: 10 ms}
      sweep:
        mesh.spacing: [200 um, 100 um]
        solver.method: [daeti, ost]
      reference: {solver.method: ost}
      """;

  private Studies() {}

  /** Runs a pipeline whose model is {@code cell.mmt} into {@code folder/out}. */
  static Invocation run(Path folder, String pipeline) throws IOException {
    Files.writeString(folder.resolve("cell.mmt"), MODEL);
    Path file = Files.writeString(folder.resolve("study.yaml"), pipeline);
    return Invocation.of("run", file, "--out", folder.resolve("out"));
  }

  /**
   * Made-up tables of 4 fractions by 2,500 seeds, each run with a trace. Every hundredth seed fails
   * with the given error.
   */
  static StoredResults tenThousand(Path out, String error) {
    List<Column> runColumns =
        List.of(
            Column.RUN_ID,
            Column.number("fibrosis_fraction"),
            Column.integer("fibrosis_seed"),
            Column.text("status"),
            Column.text("error"),
            Column.text("method"),
            Column.integer("nodes"),
            Column.number("solve_s"),
            Column.number("cv_cm_per_ms"));
    List<Column> traceColumns =
        List.of(
            Column.RUN_ID, Column.text("probe"), Column.number("time_ms"), Column.number("v_mv"));
    List<TableRow> runs = new ArrayList<>();
    List<TableRow> traces = new ArrayList<>();
    Random random = new Random(1);
    for (int group = 0; group < 4; group++) {
      for (long seed = 1; seed <= 2500; seed++) {
        String id = Long.toHexString(random.nextLong());
        boolean ok = seed % 100 != 0;
        Double velocity = ok ? 0.08 - 0.01 * group + 0.003 * random.nextGaussian() : null;
        runs.add(
            TableRow.of(
                runColumns,
                id,
                0.05 * group,
                seed,
                ok ? "ok" : "failed",
                ok ? null : error,
                "daeti",
                100L,
                0.01,
                velocity));
        for (int time = 0; ok && time < 10; time++) {
          traces.add(TableRow.of(traceColumns, id, "center", 1.0 * time, random.nextGaussian()));
        }
      }
    }
    Manifest manifest =
        new Manifest(
            "0.1.0",
            "many",
            runs.size(),
            List.of(
                new Manifest.Axis("fibrosis.fraction", "fibrosis_fraction", false),
                new Manifest.Axis("fibrosis.seed", "fibrosis_seed", true)),
            List.of("fibrosis_fraction"),
            new ObjectMapper().createObjectNode());
    return MadeUpFolder.write(out, manifest, Map.of(Table.RUNS, runs, Table.TRACES, traces));
  }
}
