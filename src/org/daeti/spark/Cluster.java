package org.daeti.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.Utils;
import org.daeti.input.BadInputException;
import org.daeti.spark.folder.FolderException;
import org.daeti.study.Job;
import org.jspecify.annotations.Nullable;

/** The connection to Spark, made when it is first needed: a finished study may need none. */
final class Cluster implements Workers, AutoCloseable {
  private static final Pattern FOLDER_FAULT =
      Pattern.compile(Pattern.quote(FolderException.class.getName()) + ": (.*)");

  private final SparkConf conf;
  private final boolean local;
  private @Nullable JavaSparkContext context;

  Cluster(SparkConf conf, boolean local) {
    this.conf = conf;
    this.local = local;
  }

  JavaSparkContext context() {
    if (context == null) {
      if (!local) {
        shipOwnJar();
      } else {
        // Spark would look up this machine's name, which fails or stalls without a network.
        Utils.setCustomHostname(conf.get("spark.driver.host"));
      }
      try {
        context = new JavaSparkContext(conf);
      } catch (Exception e) {
        throw new BadInputException(
            "Spark does not start on %s: %s; check --master and --conf"
                .formatted(conf.get("spark.master"), firstLine(e)));
      }
    }
    return context;
  }

  @Override
  public <S, T, R> List<R> map(String description, S shared, List<T> items, Task<S, T, R> task) {
    if (items.isEmpty()) {
      return List.of();
    }
    Broadcast<S> sent = context().broadcast(shared);
    return collect(description, items, item -> task.run(sent.value(), item));
  }

  @Override
  public void simulate(List<Job> jobs, Workplace workplace, RunTask task, Progress progress) {
    JavaSparkContext spark = context();
    Broadcast<Workplace> sent = spark.broadcast(workplace);
    DoubleAccumulator share = spark.sc().doubleAccumulator("share done");
    ProgressListener listener = new ProgressListener(jobs, share.id(), progress);
    spark.sc().addSparkListener(listener);
    try {
      collect("running the scenarios", jobs, job -> task.run(job, sent.value(), attempt(share)));
    } finally {
      spark.sc().removeSparkListener(listener);
    }
  }

  /** That of the task which calls, on an executor. */
  private static RunTask.TaskAttempt attempt(DoubleAccumulator share) {
    TaskContext task = TaskContext.get();
    return new RunTask.TaskAttempt(
        task.attemptNumber(), done -> share.add(done - share.sum()), task::isInterrupted);
  }

  private <T, R> List<R> collect(String description, List<T> items, Function<T, R> task) {
    JavaSparkContext spark = context();
    try {
      spark.setJobGroup(description, description, true);
      return spark.parallelize(items, items.size()).map(task).collect();
    } catch (Exception e) {
      // Scala throws checked exceptions undeclared, and a remote cause may arrive only as text.
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      Matcher folderFault = FOLDER_FAULT.matcher(trace.toString());
      String message =
          folderFault.find()
              ? folderFault.group(1)
              : "Spark stopped while %s: %s. Finished runs are kept; run the same command again to go on"
                  .formatted(description, firstLine(e));
      throw new UncheckedIOException(message, new IOException(e));
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.stop();
    }
  }

  /** spark-submit does this by itself. */
  private void shipOwnJar() {
    if (!conf.contains("spark.submit.deployMode")) {
      for (String jar : JavaSparkContext.jarOfClass(Cluster.class)) {
        String others = conf.get("spark.jars", "");
        // The path is already escaped as in a URL.
        conf.set("spark.jars", "file:" + jar + (others.isEmpty() ? "" : "," + others));
      }
    }
  }

  private static String firstLine(Exception fault) {
    return String.valueOf(fault.getMessage()).lines().findFirst().orElse(fault.toString());
  }
}
