package org.daeti.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import org.daeti.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a small, commented pipeline to start from.",
    footer = {
      "An existing file is never overwritten. Example:",
      "  daeti init studies/sodium.yaml"
    })
final class InitCommand extends Subcommand {
  private static final String DEFAULT_NAME = "study.yaml";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The file to write, or its folder. Default: " + DEFAULT_NAME + ".")
  private Path target = Path.of(DEFAULT_NAME);

  @Override
  public Integer call() {
    Path file = Files.isDirectory(target) ? target.resolve(DEFAULT_NAME) : target;
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(file + " already exists and was left alone; give another name");
    }
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new BadInputException(
          file + ": the starter is YAML, for its comments; end the name in .yaml");
    }
    try (InputStream starter =
        requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
      Path folder = requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.copy(starter, file);
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be written (" + e + "); choose another folder");
    }
    String word =
        file.toString().matches("[\\w./-]+")
            ? file.toString()
            : "'" + file.toString().replace("'", "'\\''") + "'";
    out().println("Wrote " + file + ". Edit it, or run it as it is:");
    out().println("  daeti run " + word + " --out results");
    return DONE;
  }
}
