package org.daeti.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.daeti.Fuzzing;
import org.daeti.input.BadInputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
public class PipelineFuzzTest {
  private static final String SET = "\n--set ";

  /** A pipeline, then its overrides. With no memory to run in, no mesh is built. */
  public static void fuzzerTestOneInput(byte[] data) {
    List<String> parts = List.of(new String(data, UTF_8).split(SET, -1));
    try {
      Pipeline.parse("s.yaml", parts.get(0), new RecordedFiles.Replay(Map.of()))
          .set(parts.subList(1, parts.size()))
          .study(0);
    } catch (BadInputException expected) {
      // The one way in which reading may end early.
    }
  }

  @Test
  void anyTextIsReadOrRefused(@TempDir Path folder) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Path file : ShippedPipelinesTest.shipped()) {
      String text = Files.readString(file).replaceAll("#.*", "");
      seeds.add(
          (text + SET + "solver={method: ost}" + SET + "duration=[1 ms, 2 ms]").getBytes(UTF_8));
    }
    seeds.add(
        "{\"scenario\": {\"tissue\": {\"model\": \"a\", \"fibers\": [1, 0]}, \"duration\": \"1 s\"}}"
            .getBytes(UTF_8));
    seeds.add("scenario: {mesh: &a {type: file}, record: {<<: *a, maps: !!str ~}}".getBytes(UTF_8));
    Fuzzing.run(PipelineFuzzTest.class, "org.daeti.pipeline", seeds, 500, folder);
  }
}
