package org.daeti.cli;

import org.daeti.pipeline.JsonSchema;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Print the JSON Schema of pipeline files, with which editors complete keys.",
    footer = {
      "Example:",
      "  daeti schema > pipeline.schema.json",
      "and, as the first line of a pipeline beside it:",
      "  # yaml-language-server: $schema=pipeline.schema.json"
    })
final class SchemaCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(JsonSchema.text());
    return DONE;
  }
}
