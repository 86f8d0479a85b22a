package org.daeti.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.SparkSettings;
import org.daeti.spark.folder.HadoopFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "List every error of a pipeline, or else its runs with their size and memory.",
    footer = {
      "Meshes and models are read, but nothing is simulated or written. Examples:",
      "  daeti check pipelines/quickstart.yaml",
      "  daeti check pipelines/sheet.yaml --set mesh.spacing=200um --set solver.method=daeti"
    })
final class CheckCommand extends Subcommand {
  private static final int ROWS_IN_A_TABLE = 100;
  private static final double MB = 1 << 20;

  @Mixin private StudyOptions options = new StudyOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default; the first " + ROWS_IN_A_TABLE + " runs), csv or json.")
  private Format format = Format.TABLE;

  @Override
  public Integer call() {
    StudyPlan study =
        options.study(
            new HadoopFiles(Map.of()),
            Runtime.getRuntime().maxMemory() - SparkSettings.RESERVED_BYTES);
    study.warnings().forEach(this::warn);
    List<String> columns = new ArrayList<>(List.of("run_id"));
    columns.addAll(study.labelColumns());
    columns.addAll(List.of("nodes", "elements", "memory_mb"));
    List<Run> runs = study.runs();
    int shown = format == Format.TABLE ? Math.min(runs.size(), ROWS_IN_A_TABLE) : runs.size();
    format.print(columns, runs.stream().limit(shown).map(CheckCommand::row).toList(), out());
    if (shown < runs.size()) {
      out().println("and " + (runs.size() - shown) + " more; --format csv lists all");
    }
    if (format == Format.TABLE) {
      out()
          .printf(
              Locale.ROOT,
              "%n%s: no errors; %,d %s, the largest needing about %,d MB%n",
              Format.shown(study.name()),
              runs.size(),
              runs.size() == 1 ? "run" : "runs",
              runs.stream().mapToLong(CheckCommand::megabytes).max().orElseThrow());
    }
    return DONE;
  }

  private static List<@Nullable Object> row(Run run) {
    List<@Nullable Object> row = new ArrayList<>(List.of(run.id()));
    if (run.variant() != null) {
      row.add(run.variant());
    }
    row.addAll(run.values());
    row.addAll(List.of(run.size().nodes(), run.size().elements(), megabytes(run)));
    return row;
  }

  private static long megabytes(Run run) {
    return (long) Math.ceil(run.size().memoryBytes() / MB);
  }
}
