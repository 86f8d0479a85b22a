package org.daeti.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands, options and paths in bash and zsh.",
    footer = {"Add this line to ~/.bashrc or ~/.zshrc:", "  source <(daeti completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    String script = AutoComplete.bash("daeti", spec().root().commandLine());
    // picocli turns the shell's own completion off, and offers paths only for options of type File.
    out().print(script.replaceAll("(?m)^.*compopt \\+o default\\R", ""));
    return DONE;
  }
}
