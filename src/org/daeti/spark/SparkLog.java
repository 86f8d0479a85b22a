package org.daeti.spark;

import java.io.File;
import java.util.List;
import java.util.UUID;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.AppenderComponentBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.apache.spark.SparkConf;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.Layout;

/**
 * Keeps the log of Spark and Hadoop off the terminal, unless the user has named a Log4j
 * configuration.
 */
public final class SparkLog {
  /** These write several lines for every task or file. */
  private static final List<String> TALKATIVE =
      List.of(
          "org.apache.spark.executor",
          "org.apache.spark.scheduler.TaskSetManager",
          "org.apache.parquet",
          "org.apache.hadoop.io.compress");

  private static final String APPENDER = "log";

  private SparkLog() {}

  /** Drops the log. Call it before any class of Spark or Hadoop is used. */
  public static void silence() {
    ConfigurationBuilder<BuiltConfiguration> log = builder();
    apply(log, log.newAppender(APPENDER, "Null"), Level.OFF);
  }

  /** Appends the log to a file: in the output folder if that is on this machine's disk. */
  static File sendTo(Folder folder, boolean onSpark) {
    if (onSpark) {
      // Under spark-submit, Spark's first message would bring back its own console log.
      new SparkConf(false).initializeLogIfNecessary(false, true);
    }
    File file =
        folder
            .local()
            .map(root -> new File(root, Layout.LOG))
            .orElseGet(
                () ->
                    new File(
                        System.getProperty("java.io.tmpdir"),
                        "daeti-" + UUID.randomUUID() + ".log"));
    ConfigurationBuilder<BuiltConfiguration> log = builder();
    apply(
        log,
        log.newAppender(APPENDER, "File")
            // Log4j would expand ${...} in a folder's name.
            .addAttribute("fileName", file.getPath().replace("${", "$${"))
            .add(log.newLayout("PatternLayout").addAttribute("pattern", "%d %p %c{1}: %m%n%ex")),
        Level.INFO);
    return file;
  }

  private static ConfigurationBuilder<BuiltConfiguration> builder() {
    // A full disk is reported once by the run, not by Log4j for every line.
    return ConfigurationBuilderFactory.newConfigurationBuilder().setStatusLevel(Level.OFF);
  }

  private static void apply(
      ConfigurationBuilder<BuiltConfiguration> log,
      AppenderComponentBuilder appender,
      Level level) {
    if (System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null) {
      return;
    }
    log.add(appender).add(log.newRootLogger(level).add(log.newAppenderRef(APPENDER)));
    TALKATIVE.forEach(name -> log.add(log.newLogger(name, Level.WARN)));
    Configurator.reconfigure(log.build(false));
  }
}
