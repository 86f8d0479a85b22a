package org.daeti.cli;

import org.daeti.cell.library.ModelHints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a model file that does not mark its variables. */
final class ModelHintOptions {
  @Option(
      names = "--membrane-potential",
      paramLabel = "VARIABLE",
      description = "The membrane potential, where the file leaves it in doubt.")
  private @Nullable String potential;

  @Option(
      names = "--stimulus-current",
      paramLabel = "VARIABLE",
      description = "The stimulus current, where the file leaves it in doubt.")
  private @Nullable String stimulus;

  ModelHints hints() {
    return new ModelHints(potential, stimulus);
  }
}
