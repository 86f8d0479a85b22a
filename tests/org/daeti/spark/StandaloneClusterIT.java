package org.daeti.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;
import org.daeti.cli.Invocation;
import org.daeti.jit.Jit;
import org.daeti.spark.Processes.Child;
import org.daeti.spark.folder.StoredResults;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A real master and two workers, each a process on loopback. */
@Tag("slow")
class StandaloneClusterIT {
  private static final int RUNS = 24;

  @RegisterExtension final Processes processes = new Processes();
  @TempDir Path folder;

  @Test
  void theSubmittedJarSurvivesAKilledExecutorAndGivesTheValuesOfLocalMode() throws Exception {
    installSpark();
    Child master = daemon("master.Master");
    Matcher url = Pattern.compile("spark://127.0.0.1:\\d+").matcher("");
    master.until(() -> url.reset(master.err()).find());
    List<Child> workers = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      workers.add(
          daemon(
              "worker.Worker",
              "--cores",
              1,
              "--memory",
              "1g",
              "--work-dir",
              folder.resolve(name),
              url.group()));
    }

    Path study =
        TinyStudy.write(
            folder,
            "variants: {vector: {solver.kernel: vector, mesh.size: [2 cm], duration: 150 ms}}",
            "sweep: {solver.method: [daeti, ost], stimuli.s1.start: {from: 1 ms, to: 12 ms, step: 1 ms}}",
            "reference: {solver.method: ost}");
    Path local = folder.resolve("local");
    assertThat(Invocation.of("run", study, "--out", local).exitCode()).isZero();

    Path out = folder.resolve("cluster");
    Child driver =
        spark(
            "SparkSubmit",
            "--master",
            url.group(),
            "--properties-file",
            Path.of("conf/standalone.conf").toAbsolutePath(),
            "--conf",
            "spark.executor.cores=1",
            "--conf",
            "spark.executor.memory=1g",
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf",
            "spark.cores.max=2",
            "--conf",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=5min",
            Processes.JAR,
            "run",
            study,
            "--out",
            out);
    driver.until(() -> Files.exists(out.resolve("manifest.json")));
    // The driver has read the model, and executors must not need its disk.
    Files.delete(folder.resolve("cell.mmt"));
    driver.until(() -> hasTakenATask(folder.resolve("a")));
    workers.get(0).process().children().forEach(ProcessHandle::destroyForcibly);
    assertThat(Processes.committed(out)).isLessThan(RUNS);
    driver.exits(0);

    assertThat(Files.readString(out.resolve("spark.log"))).contains("Lost executor");
    StoredResults results = StoredResults.open(out.toString());
    assertThat(results.runs())
        .hasSize(RUNS)
        .extracting(run -> run.get("kernel"))
        .containsOnly(Jit.vectorsAreFast() ? "vector" : "scalar");
    assertThat(TinyStudy.values(results))
        .isEqualTo(TinyStudy.values(StoredResults.open(local.toString())));

    // The launcher, too, brings its jar to a cluster.
    Path lone = folder.resolve("lone");
    processes
        .start(
            folder,
            Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SPARK_LOCAL_HOSTNAME", "127.0.0.1"),
            Processes.install(folder.resolve("a home")),
            "run",
            TinyStudy.write(folder),
            "--out",
            lone,
            "--master",
            url.group(),
            "--conf",
            "spark.cores.max=1")
        .exits(0);
    assertThat(StoredResults.open(lone.toString()).runs()).hasSize(1);
  }

  /** Spark's jars, and those that it shares with daeti, but none that only daeti needs. */
  private void installSpark() throws IOException {
    Path jars = folder.resolve("spark/jars");
    Processes.linkSparkJars(jars);
    for (String entry : System.getProperty("java.class.path").split(":", -1)) {
      String name = Path.of(entry).getFileName().toString();
      if (name.matches(
          "(jackson-(core|databind|annotations)|janino|commons-compiler|snakeyaml)-.*")) {
        Files.createSymbolicLink(jars.resolve(name), Path.of(entry));
      }
    }
    Files.createFile(folder.resolve("spark/RELEASE"));
  }

  private static boolean hasTakenATask(Path workDir) throws IOException {
    for (File app : Objects.requireNonNullElse(workDir.toFile().listFiles(), new File[0])) {
      for (File executor : Objects.requireNonNullElse(app.listFiles(), new File[0])) {
        Path log = executor.toPath().resolve("stderr");
        if (Files.exists(log) && Files.readString(log, ISO_8859_1).contains("Running task")) {
          return true;
        }
      }
    }
    return false;
  }

  private Child daemon(String name, Object... arguments) throws IOException {
    List<Object> all =
        new ArrayList<>(List.of("--host", "127.0.0.1", "--port", 0, "--webui-port", 0));
    all.addAll(List.of(arguments));
    return spark(name, all.toArray());
  }

  /** Starts a class as Spark's own scripts would. */
  private Child spark(String name, Object... arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(Processes.JAVA));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-Xmx1g",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            folder.resolve("spark/jars") + "/*",
            "org.apache.spark.deploy." + name));
    command.addAll(List.of(arguments));
    Map<String, String> environment =
        Map.of(
            "SPARK_HOME", folder.resolve("spark").toString(),
            "SPARK_SCALA_VERSION", "2.13",
            "SPARK_LOCAL_IP", "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME", "127.0.0.1",
            "SPARK_LOCAL_DIRS", folder.resolve("scratch").toString());
    return processes.start(folder, environment, command.toArray());
  }
}
