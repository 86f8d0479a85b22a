package org.daeti.cli;

import java.util.ArrayList;
import java.util.List;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.StudyPlan;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The pipeline file and its overrides, as {@code run} and {@code check} take them. */
final class StudyOptions {
  @Parameters(index = "0", paramLabel = "PIPELINE", description = "The study's YAML or JSON file.")
  private String pipeline = "";

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Override a dotted path of the scenario, and its sweep axis if it has one. The value is"
              + " YAML: a list or {from, to, step} sweeps the path, and null removes it.")
  private List<String> settings = new ArrayList<>();

  /**
   * The study, expanded and checked.
   *
   * @param heapBytes the memory that one run may take
   */
  StudyPlan study(InputFiles files, long heapBytes) {
    return Pipeline.read(pipeline, files).set(settings).study(heapBytes);
  }
}
