package org.daeti.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"Add this line to ~/.bashrc or ~/.zshrc:", "  source <(daeti completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("daeti", spec().root().commandLine()));
    return DONE;
  }
}
