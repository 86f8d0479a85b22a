package org.daeti.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.daeti.input.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code daeti} command: picks a subcommand, and turns its faults into exit codes. */
@Command(
    name = "daeti",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    usageHelpWidth = 100,
    sortOptions = false,
    sortSynopsis = false,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%n",
    description = "Simulate the electrical activity of heart cells, tissue and whole ventricles.",
    footer = {
      "A first study:",
      "  daeti init study.yaml",
      "  daeti run study.yaml --out results",
      "",
      "Exit codes: 0 done, 1 some runs failed, 2 bad input, 3 any other fault."
    },
    subcommands = {
      InitCommand.class,
      CheckCommand.class,
      RunCommand.class,
      ShowCommand.class,
      ReportCommand.class,
      CellCommand.class,
      ModelsCommand.class,
      MeshCommand.class,
      BenchCommand.class,
      SchemaCommand.class,
      CompletionCommand.class,
      HelpCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  /**
   * Runs a command with results on {@code out} and all else on {@code err}; gives its exit code.
   */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine daeti =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Main::misused)
            .setExecutionExceptionHandler(Main::failed);
    try {
      if (args.length == 0) {
        daeti.usage(err);
        return Subcommand.BAD_INPUT;
      }
      return daeti.execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "error: out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; give it more, as with DAETI_HEAP=8g");
      return Subcommand.OTHER_FAULT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misused(ParameterException fault, String[] args) {
    CommandLine command = fault.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("error: " + describe(fault));
    UnmatchedArgumentException.printSuggestions(fault, err);
    err.print("Usage: " + command.getHelp().synopsis("Usage: ".length()));
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Subcommand.BAD_INPUT;
  }

  private static String describe(ParameterException fault) {
    if (fault instanceof UnmatchedArgumentException extra
        && !extra.isUnknownOption()
        && !extra.getUnmatched().isEmpty()) {
      String word = extra.getUnmatched().get(0);
      return fault.getCommandLine().getParent() == null
          ? "there is no command '" + word + "'"
          : "'" + word + "' is one argument too many; put quotes round a value or path with spaces";
    }
    return String.valueOf(fault.getMessage());
  }

  private static int failed(Exception fault, CommandLine command, ParseResult parsed) {
    PrintWriter err = command.getErr();
    if (fault instanceof BadInputException bad) {
      bad.problems().forEach(problem -> err.println("error: " + problem));
      return Subcommand.BAD_INPUT;
    }
    if (fault instanceof IOException || fault instanceof UncheckedIOException) {
      err.println("error: " + fault.getMessage());
    } else {
      err.println("error: a fault in daeti itself; please report it with the lines below");
      fault.printStackTrace(err);
    }
    return Subcommand.OTHER_FAULT;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"daeti " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
