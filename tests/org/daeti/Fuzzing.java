package org.daeti;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs Jazzer on a reader in a JVM of its own: briefly and seeded by default, and for longer with
 * {@code -Ddaeti.fuzz.runs=N} and {@code -Ddaeti.fuzz.seed=S}. Its tests are tagged {@code slow},
 * so Maven needs {@code -Pslow} to run them.
 *
 * <p>A target is a public class with {@code public static void fuzzerTestOneInput(byte[] data)}
 * that catches {@link org.daeti.input.BadInputException} alone. Any other exception, a hang or a
 * full heap fails the test, which then shows the stack trace and the input in base64.
 */
public final class Fuzzing {
  private static final int MINUTES_AT_MOST = 60;
  private static final int SHOWN_CHARS = 12_000;

  private Fuzzing() {}

  /**
   * Mutates valid inputs, guided by the coverage of one package and those below it.
   *
   * @param folder an empty folder for the corpus and the log
   */
  public static void run(
      Class<?> target, String coveredPackage, List<byte[]> seeds, int runs, Path folder) {
    try {
      Path corpus = Files.createDirectories(folder.resolve("corpus"));
      for (int i = 0; i < seeds.size(); i++) {
        Files.write(corpus.resolve("seed-" + i), seeds.get(i));
      }
      Path log = folder.resolve("jazzer.log");
      Process jazzer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx512m",
                  "-XX:+UseSerialGC",
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+EnableDynamicAgentLoading",
                  "-cp",
                  System.getProperty("java.class.path"),
                  "com.code_intelligence.jazzer.Jazzer",
                  "--target_class=" + target.getName(),
                  "--instrumentation_includes=" + coveredPackage + ".**",
                  "--custom_hook_includes=" + coveredPackage + ".**",
                  "--reproducer_path=" + folder,
                  "-artifact_prefix=" + folder + "/",
                  "-seed=" + Long.getLong("daeti.fuzz.seed", 1),
                  "-runs=" + Integer.getInteger("daeti.fuzz.runs", runs),
                  "-timeout=30",
                  // The heap is the limit. A child's peak memory starts at that of the tests' JVM.
                  "-rss_limit_mb=0",
                  corpus.toString())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        assertTrue(jazzer.waitFor(MINUTES_AT_MOST, TimeUnit.MINUTES), "Jazzer did not finish");
      } finally {
        jazzer.destroyForcibly();
      }
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      int finding = output.indexOf("== Java Exception");
      String shown =
          output.substring(finding >= 0 ? finding : Math.max(0, output.length() - SHOWN_CHARS));
      assertEquals(0, jazzer.exitValue(), shown);
      assertTrue(output.contains("Done "), shown);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
