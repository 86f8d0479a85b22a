package org.daeti.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.pipeline.StudyPlan;
import org.daeti.report.Report;
import org.daeti.spark.SparkLog;
import org.daeti.spark.SparkRunner;
import org.daeti.spark.SparkSettings;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.HadoopFiles;
import org.daeti.spark.folder.StoredResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = {
      "Run a study into Parquet tables and a report.",
      "Each run is kept as it finishes. The same command again runs only what is missing."
    },
    footer = {
      "Examples:",
      "  daeti run study.yaml --out results",
      "  daeti run study.yaml --out results --set 'mesh.spacing=200 um'",
      "  daeti run study.yaml --out hdfs://namenode/results --master spark://master:7077"
    })
final class RunCommand extends Subcommand {
  private static final int SHOWN_RUNS = 20;

  @Mixin private StudyOptions options = new StudyOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The output folder: a path or a Hadoop URL. New, empty, or this study's own.")
  private String location = "";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Where Spark runs. Default: all cores of this machine, and a small study without Spark.")
  private @Nullable String master;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for each scenario. Default: one gets all cores, many get one each.")
  private @Nullable Integer threads;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A Spark setting, such as spark.executor.memory=8g.")
  private Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--recompute",
      description =
          "Also run again the runs that an older daeti made, if corrections since then may change"
              + " their values. Each keeps its old results until the new ones are stored.")
  private boolean recompute;

  @Override
  public Integer call() {
    if (location.isBlank()) {
      throw new BadInputException("--out is empty; give it a folder, such as results");
    }
    SparkLog.silence();
    SparkSettings settings = new SparkSettings(master, threads, conf);
    StudyPlan study = options.study(new HadoopFiles(conf), settings.scenarioBytes());
    study.warnings().forEach(this::warn);
    Folder folder = Folder.at(location, conf);
    int notReplaced =
        SparkRunner.complete(study, folder, recompute, settings, new ProgressDisplay(err()));

    StoredResults results = StoredResults.open(folder);
    Overview overview = new Overview(results);
    new RunRemarks(results.manifest(), results.runs())
        .lines(study.warnings())
        .forEach(err()::println);
    overview.print(SHOWN_RUNS, out());
    overview.warnings().forEach(this::warn);
    err().println(overview.state() + ". Tables: " + folder);
    if (Report.tryToWrite(results, this::warn)) {
      err().println("Report: " + folder + "/" + Report.FILE);
    }
    return overview.failed() + notReplaced + results.incompleteRuns() == 0 ? DONE : RUNS_FAILED;
  }
}
