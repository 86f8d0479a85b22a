package org.daeti.cli;

import org.daeti.report.Report;
import org.daeti.spark.SparkLog;
import org.daeti.spark.folder.StoredResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = {
      "Make the report of an output folder anew, also of a study that is unfinished.",
      "It is one HTML file, which opens in a browser without a network."
    },
    footer = {"Example:", "  daeti report results"})
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The --out folder of a run.")
  private String location = "";

  private boolean complete = true;

  @Override
  public Integer call() {
    SparkLog.silence();
    StoredResults results = StoredResults.open(location);
    new Overview(results).warnings().forEach(this::warn);
    Report.write(
        results,
        warning -> {
          complete = false;
          warn(warning);
        });
    out().println(results.folder() + "/" + Report.FILE);
    return complete && results.losses().isEmpty() ? DONE : OTHER_FAULT;
  }
}
