package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.daeti.jit.Jit;
import org.daeti.spark.Processes.Child;
import org.daeti.spark.folder.StoredResults;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LauncherIT {
  @RegisterExtension final Processes processes = new Processes();
  @TempDir Path folder;

  @Test
  void theArchiveRunsAStudyThroughALinkWithAccentsInTheCLocale() throws Exception {
    TinyStudy.write(folder, "variants: {vector: {solver.kernel: vector}}");
    // The shell makes the accented names, which this JVM's own locale may not allow.
    String script =
        """
        set -e
        accent=$(printf '\\303\\251')
        mkdir "my $accent" bin
        tar -xzf "$0" -C "my $accent" --strip-components 1
        ln -s "../my $accent/daeti" bin/daeti
        mv tiny.yaml "caf$accent.yaml"
        bin/daeti --prepare
        test -s "my $accent"/lib/*.jsa
        bin/daeti check "my $accent/pipelines/quickstart.yaml"
        bin/daeti run "caf$accent.yaml" --out "r${accent}sultats"
        mv "r${accent}sultats" results
        rm -r "my $accent" "caf$accent.yaml"
        """;
    Map<String, String> environment =
        Map.of("LC_ALL", "C", "DAETI_HEAP", "1g", "DAETI_JAVA_OPTS", "-Xshare:on");
    Child run = processes.start(folder, environment, "sh", "-c", script, built(".tar.gz")).exits(0);

    assertThat(run.out()).contains("cv_cm_per_ms");
    assertThat(run.err().lines())
        .allMatch(line -> line.matches("(tiny|warning): .*|.*%.*|Report.*"));
    assertThat(run.err()).contains("résultats");
    assertThat(StoredResults.open(folder.resolve("results").toString()).runs().get(0).get("kernel"))
        .isEqualTo(Jit.vectorsAreFast() ? "vector" : "scalar");
  }

  @Test
  void aCheckoutIsBuiltOnceWhenTwoStartAndAgainWhenStale() throws Exception {
    Path checkout = Files.createDirectories(folder.resolve("a checkout"));
    Path source =
        Files.createFile(Files.createDirectory(checkout.resolve("src")).resolve("A.java"));
    Files.createFile(checkout.resolve("pom.xml"));
    Path daeti = Files.copy(Path.of("daeti"), checkout.resolve("daeti"));
    // Stands in for Maven, which has just built the real thing.
    Path mvn = Files.createDirectory(folder.resolve("bin")).resolve("mvn");
    Files.writeString(
        mvn,
        """
        #!/bin/sh
        echo "$@" | tee -a builds.txt
        sleep 1
        cp "$BUILT/daeti-spark.jar" "$BUILT/spark.classpath" target/
        """);
    assertThat(mvn.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment =
        Map.of(
            "PATH",
            mvn.getParent() + ":" + System.getenv("PATH"),
            "DAETI_JAVA_OPTS",
            "-Xshare:off",
            "BUILT",
            Processes.JAR.getParent().toString());

    Child first = processes.start(folder, environment, daeti, "--version");
    Child second = processes.start(folder, environment, daeti, "--version");
    assertThat(first.exits(0).out()).matches("daeti \\d[^\n]*\n").isEqualTo(second.exits(0).out());
    assertThat(processes.start(folder, environment, daeti, "--version").exits(0).err()).isEmpty();
    assertThat(Files.readAllLines(checkout.resolve("builds.txt")))
        .singleElement()
        .asString()
        .contains("-Dquick");

    Files.setLastModifiedTime(source, FileTime.from(Instant.now()));
    // What a killed build leaves.
    Files.writeString(checkout.resolve("target/build.lock"), first.process().pid() + "\n");
    processes.start(folder, environment, daeti, "--version").exits(0);
    assertThat(Files.readAllLines(checkout.resolve("builds.txt"))).hasSize(2);
  }

  @Test
  void commandsThatNeedNoSparkRunWithoutItsJars() throws Exception {
    Path study = TinyStudy.write(folder);

    assertThat(
            processes
                .start(folder, Map.of(), Processes.JAVA, "-jar", Processes.JAR, "check", study)
                .exits(0)
                .out())
        .contains("no errors");
  }

  @Test
  void aWrongJavaHomeOrHeapIsExplained() throws Exception {
    Path daeti = Processes.install(folder.resolve("home"));

    assertThat(
            processes.start(folder, Map.of("JAVA_HOME", folder.toString()), daeti).exits(3).err())
        .contains("has no bin/java");
    assertThat(processes.start(folder, Map.of("DAETI_HEAP", "lots"), daeti).exits(3).err())
        .contains("write it as 1g");
  }

  private static Path built(String ending) throws IOException {
    try (Stream<Path> files = Files.list(Processes.JAR.getParent())) {
      return files.filter(file -> file.toString().endsWith(ending)).findFirst().orElseThrow();
    }
  }
}
