package org.daeti.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.network.util.JavaUtils;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Where a study runs and with what: the user's options over spark-submit's settings, and from them
 * how many threads and cores each scenario gets.
 */
public final class SparkSettings {
  private static final String MASTER = "spark.master";
  private static final String TASK_CPUS = "spark.task.cpus";
  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[(\\*|[1-9]\\d{0,3})(?:\\s*,\\s*(\\d{1,4}))?])?");
  private static final Pattern CLUSTER =
      Pattern.compile("yarn|(spark|k8s)://.+|local-cluster\\[.*");

  /** Spark refuses a smaller heap. */
  private static final long MIN_HEAP_BYTES = 450L << 20;

  /** What Spark, the study and the Parquet writers take of a heap. */
  public static final long RESERVED_BYTES = 200L << 20;

  /** Not a SparkConf, whose classes a study without Spark need not load. */
  private final Map<String, String> conf = new HashMap<>();

  private final boolean asksForSpark;
  private final String master;
  private final OptionalInt threads;
  private final @Nullable Local local;

  private record Local(int cores, int attempts) {}

  /**
   * How scenarios share an executor.
   *
   * @param taskCpus the cores that Spark sets aside for each; more than its threads if memory is
   *     short
   */
  record Sharing(int threads, int taskCpus) {}

  /**
   * @param threads of each scenario, or null to choose
   * @throws BadInputException if the settings contradict each other
   */
  public SparkSettings(
      @Nullable String master, @Nullable Integer threads, Map<String, String> given) {
    // spark-submit passes its settings, the master among them, as system properties.
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith("spark."))
        .forEach(key -> conf.put(key, System.getProperty(key)));
    conf.putAll(given);
    asksForSpark = master != null || !conf.isEmpty();
    this.master = master != null ? master : conf.getOrDefault(MASTER, "local[*]");
    if (threads != null && threads < 1) {
      throw new BadInputException("--threads must be 1 or more, not " + threads);
    }
    this.threads = threads == null ? count(TASK_CPUS) : OptionalInt.of(threads);
    local = parseMaster(Math.max(this.threads.orElse(1), count(TASK_CPUS).orElse(1)));
    requireRoom();
  }

  /** Whether the user has named a master or any other setting of Spark. */
  boolean asksForSpark() {
    return asksForSpark;
  }

  boolean isLocal() {
    return local != null;
  }

  /** The memory that the scenarios on one executor may take together. */
  public long scenarioBytes() {
    try {
      long heap =
          isLocal()
              ? Runtime.getRuntime().maxMemory()
              : JavaUtils.byteStringAsMb(conf.getOrDefault("spark.executor.memory", "1g")) << 20;
      return heap - RESERVED_BYTES;
    } catch (NumberFormatException e) {
      throw new BadInputException("spark.executor.memory is not a size; write it as 4g or 500m");
    }
  }

  /** How often Spark tries a task. */
  int attempts() {
    return local != null ? local.attempts() : count("spark.task.maxFailures").orElse(4);
  }

  /** Few scenarios share all cores; many get one each, or as many as memory forces on them. */
  Sharing share(int scenarios, long largestBytes) {
    OptionalInt cores = cores();
    int atOnce = (int) Math.max(1, Math.min(1 << 20, scenarioBytes() / Math.max(1, largestBytes)));
    int byMemory = (cores.orElse(1) + atOnce - 1) / atOnce;
    // On a cluster the number of executors is not known, so only a lone scenario spreads out.
    int byCount = isLocal() || scenarios == 1 ? cores.orElse(1) / Math.max(1, scenarios) : 1;
    int each = threads.orElse(Math.max(byMemory, byCount));
    return new Sharing(each, count(TASK_CPUS).orElse(Math.max(each, byMemory)));
  }

  /** How many tasks an executor runs side by side. */
  int tasksAtOnce(Sharing sharing) {
    return Math.max(1, cores().orElse(1) / sharing.taskCpus());
  }

  /** The settings to start Spark with. */
  SparkConf toConf(String study, Sharing sharing) {
    SparkConf all = new SparkConf(false);
    conf.forEach(all::set);
    all.setMaster(master).set(TASK_CPUS, Integer.toString(sharing.taskCpus()));
    all.setIfMissing("spark.app.name", "daeti " + study)
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.ui.retainedTasks", "1000");
    if (local != null) {
      all.setMaster("local[" + local.cores() + "," + local.attempts() + "]")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          // Heartbeats carry the progress. Missing them, as a sleeping laptop does, ends nothing.
          .setIfMissing("spark.executor.heartbeatInterval", "1s")
          .setIfMissing("spark.executor.heartbeat.maxFailures", "1000000000")
          .setIfMissing("spark.network.timeout", "20d");
    }
    return all;
  }

  /** Of one executor, if known. */
  private OptionalInt cores() {
    return local != null ? OptionalInt.of(local.cores()) : count("spark.executor.cores");
  }

  private @Nullable Local parseMaster(int coresWanted) {
    Matcher url = LOCAL.matcher(master);
    if (url.matches()) {
      int cores =
          url.group(1) == null
              ? 1
              : url.group(1).equals("*")
                  ? Math.max(coresWanted, Runtime.getRuntime().availableProcessors())
                  : Integer.parseInt(url.group(1));
      return new Local(cores, url.group(2) == null ? 1 : Integer.parseInt(url.group(2)));
    }
    if (!CLUSTER.matcher(master).matches()) {
      throw new BadInputException(
          "'"
              + master
              + "' is no Spark master; use local[*], local[4], spark://HOST:PORT, yarn or k8s://URL");
    }
    return null;
  }

  private void requireRoom() {
    if (Runtime.getRuntime().maxMemory() < MIN_HEAP_BYTES) {
      throw new BadInputException("Spark needs a heap of 512 MB or more; set DAETI_HEAP=1g");
    }
    int wanted = threads.orElse(1);
    int taskCpus = count(TASK_CPUS).orElse(wanted);
    if (wanted > taskCpus) {
      throw new BadInputException(
          "--threads %s is more than %s=%s; give only one of them"
              .formatted(wanted, TASK_CPUS, taskCpus));
    }
    if (taskCpus > cores().orElse(Integer.MAX_VALUE)) {
      throw new BadInputException(
          "a scenario is to get %s cores, but %s gives an executor %s; lower --threads or %s"
              .formatted(
                  taskCpus,
                  isLocal() ? master : "spark.executor.cores",
                  cores().orElseThrow(),
                  TASK_CPUS));
    }
  }

  private OptionalInt count(String key) {
    String given = conf.get(key);
    if (given == null) {
      return OptionalInt.empty();
    }
    String value = given.strip();
    if (!value.matches("[1-9]\\d{0,5}")) {
      throw new BadInputException(key + " must be a whole number above 0, not '" + value + "'");
    }
    return OptionalInt.of(Integer.parseInt(value));
  }
}
