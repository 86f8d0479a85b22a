package org.daeti.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * What every command shares. {@link #call} gives the exit code; for bad input it throws {@link
 * org.daeti.input.BadInputException}, which {@link Main} prints.
 */
abstract class Subcommand implements Callable<Integer> {
  static final int DONE = 0;
  static final int RUNS_FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int OTHER_FAULT = 3;

  @Spec private @Nullable CommandSpec spec;

  final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }

  /** For results. */
  final PrintWriter out() {
    return spec().commandLine().getOut();
  }

  /** For progress and remarks. */
  final PrintWriter err() {
    return spec().commandLine().getErr();
  }

  final void warn(String warning) {
    err().println("warning: " + warning);
  }
}
