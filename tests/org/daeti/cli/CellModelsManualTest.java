package org.daeti.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/cell-models.md. */
class CellModelsManualTest {
  @Test
  void theCommandsRunWithoutAWarning() throws IOException {
    for (String line : blocks("sh").stream().flatMap(String::lines).toList()) {
      Invocation run = Invocation.of((Object[]) line.replaceFirst("daeti ", "").split(" ", -1));
      assertThat(run.err()).as(line).isEmpty();
      assertThat(run.out()).as(line).isNotEmpty();
    }
  }

  @Test
  void theModelFileFires(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("example.mmt"), blocks("mmt").get(0));
    Invocation run = Invocation.of("cell", file, "--cell-type", "epi");
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).containsPattern("apd90_ms +\\d");
  }

  private static List<String> blocks(String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/cell-models.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks).isNotEmpty();
    return blocks;
  }
}
