package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.daeti.Fuzzing;
import org.daeti.input.BadInputException;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Refinement;
import org.daeti.mesh.Submesh;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any bytes give a mesh that can be worked with, or a message. */
@Tag("slow")
public class MeshFuzzTest {
  /** An input is names and contents in turn, parted by this. */
  private static final String SEPARATOR = "@@@";

  @Test
  void jazzerFindsNoCrash(@TempDir Path folder) {
    Fuzzing.run(MeshFuzzTest.class, "org.daeti.mesh.io", seeds(), 10_000, folder);
  }

  /** Counts and indices are what readers trust, and random bytes seldom make extreme ones. */
  @Test
  void noExtremeNumberOrMissingLineCrashes() {
    for (byte[] seed : seeds()) {
      String text = new String(seed, ISO_8859_1);
      replaceEach(text, "\\d+", "0", "-1", "7", "2147483647", "999999999999999999", "nan", "1e300");
      replaceEach(text, "[^\n]*\n", "");
      replaceEach(text, "[\0-\7]", "\177", "\377");
    }
  }

  private static void replaceEach(String text, String pattern, String... replacements) {
    for (Matcher found = Pattern.compile(pattern).matcher(text); found.find(); ) {
      for (String replacement : replacements) {
        String changed =
            text.substring(0, found.start()) + replacement + text.substring(found.end());
        assertDoesNotThrow(() -> fuzzerTestOneInput(changed.getBytes(ISO_8859_1)), changed);
      }
    }
  }

  private static List<byte[]> seeds() {
    List<MemoryFiles> seeds = new ArrayList<>(Samples.TEXT);
    byte[] compressed = FormatsTest.bytes(MeshExport.vtu(Samples.VTK.mesh().mesh(), 1));
    seeds.addAll(
        List.of(
            Samples.GMSH_BINARY,
            Samples.VTK_BINARY,
            Samples.VTK.map(FormatsTest::zip),
            new MemoryFiles(Map.of("raw.vtu", compressed)),
            Samples.VTK.with("a.obj", Samples.BASE_OBJ),
            Samples.VTK.with("a.stl", Samples.BASE_STL),
            MemoryFiles.of(
                "b.stl", "\1".repeat(80) + "\1\0\0\0" + "ABC?BCD@CEB?".repeat(4) + "\0\0")));
    return seeds.stream().map(MeshFuzzTest::packed).toList();
  }

  public static void fuzzerTestOneInput(byte[] data) {
    MemoryFiles files = MemoryFiles.of(new String(data, ISO_8859_1).split(SEPARATOR, -1));
    if (files.contents().isEmpty()) {
      return;
    }
    try {
      MeshFile file = files.mesh();
      Mesh working = Submesh.working(Refinement.refine(file.mesh(), 1)).mesh();
      if (!Double.isFinite(working.meanEdge())) {
        throw new AssertionError("edges that are not finite");
      }
      String last = files.contents().keySet().stream().reduce((a, b) -> b).orElseThrow();
      if (data.length % 2 == 0) {
        file.set("s", last);
      } else {
        file.withFibers(last, null);
      }
    } catch (BadInputException e) {
      // A message is the right end for bad input.
    }
  }

  private static byte[] packed(MemoryFiles files) {
    return files.contents().entrySet().stream()
        .map(file -> file.getKey() + SEPARATOR + new String(file.getValue(), ISO_8859_1))
        .collect(Collectors.joining(SEPARATOR))
        .getBytes(ISO_8859_1);
  }
}
