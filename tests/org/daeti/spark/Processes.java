package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts a test's processes, and ends them and their children when the test does. */
final class Processes implements AfterEachCallback {
  static final Path JAR = Path.of("target/daeti-spark.jar").toAbsolutePath();
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** Reached only if something hangs. */
  private static final Duration LIMIT = Duration.ofMinutes(5);

  private final List<Process> started = new ArrayList<>();

  record Child(Process process, Path outFile, Path errFile) {
    String out() {
      return text(outFile);
    }

    String err() {
      return text(errFile);
    }

    /** Waits for the end, which must come with this exit code. */
    Child exits(int code) throws InterruptedException {
      assertThat(process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)).as(this::err).isTrue();
      assertThat(process.exitValue()).as(() -> out() + err()).isEqualTo(code);
      return this;
    }

    /** Waits for something that this process is to bring about while it runs. */
    void until(Callable<Boolean> condition) throws Exception {
      long deadline = System.nanoTime() + LIMIT.toNanos();
      while (!condition.call()) {
        assertThat(process.isAlive() && System.nanoTime() < deadline).as(this::err).isTrue();
        Thread.sleep(20);
      }
    }

    private static String text(Path file) {
      try {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Starts a command in a folder, which also takes what it prints. */
  Child start(Path folder, Map<String, String> environment, Object... command) throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    started.add(process);
    return new Child(process, out, err);
  }

  /** Lays the built jars out in a folder as the distribution has them, and gives its launcher. */
  static Path install(Path home) throws IOException {
    linkSparkJars(home.resolve("lib/spark"));
    Files.createSymbolicLink(home.resolve("lib/daeti-spark.jar"), JAR);
    return Files.copy(Path.of("daeti"), home.resolve("daeti"));
  }

  static void linkSparkJars(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (String jar : Files.readString(Path.of("target/spark.classpath")).split(":", -1)) {
      Files.createSymbolicLink(folder.resolve(Path.of(jar).getFileName()), Path.of(jar));
    }
  }

  /** How many runs an unfinished study has committed. */
  static int committed(Path out) {
    String[] files = out.resolve("runs").toFile().list();
    return files == null ? 0 : files.length;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    for (Process process : started) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    started.clear();
  }
}
