package org.daeti.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.daeti.table.Column;
import org.daeti.table.RunRows;
import org.daeti.table.TableRow;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The summary table: statistics over replicates, in Spark SQL. Groups and metrics enter the query
 * as numbers, so no name or value of the user's does.
 */
final class Summary {
  /** True or false for each run: their mean is a probability. */
  private static final List<String> EVENTS = List.of("reentry", "blocked", "failed");

  private static final List<String> METRICS =
      Stream.concat(
              Stream.of(
                  "cv_cm_per_ms",
                  "activated_fraction",
                  "lat_mean_ms",
                  "lat_max_ms",
                  "apd90_mean_ms",
                  "threshold_pa_per_pf",
                  "qrs_ms",
                  "reentry_lifetime_ms",
                  "reentry_cycle_length_ms",
                  "solve_s",
                  "e_lat",
                  "e_apd",
                  "cv_error",
                  "ap_max_diff_mv",
                  "speedup"),
              EVENTS.stream())
          .toList();

  private static final StructType OBSERVATION =
      new StructType()
          .add("group_id", DataTypes.IntegerType)
          .add("metric_id", DataTypes.IntegerType)
          .add("is_event", DataTypes.BooleanType)
          .add("failed", DataTypes.BooleanType)
          .add("blocked", DataTypes.BooleanType)
          .add("x", DataTypes.DoubleType);

  /** The interval is Student's for the mean of a measurement, and Wilson's for a probability. */
  private static final String QUERY =
      """
      WITH moments AS (
        SELECT group_id, metric_id, is_event, 1.959963984540054D AS z,
               count(*) AS n_runs, count_if(failed) AS n_failed, count_if(blocked) AS n_blocked,
               count(x) AS n, avg(x) AS mean, stddev_samp(x) AS sd,
               percentile(x, array(0, 0.05, 0.25, 0.5, 0.75, 0.95, 1)) AS q
        FROM observations GROUP BY group_id, metric_id, is_event),
      intervals AS (
        SELECT *,
          CASE WHEN is_event AND n > 0 THEN (n * mean + z * z / 2) / (n + z * z) ELSE mean END AS center,
          CASE WHEN is_event AND n > 0 THEN z * sqrt(n * mean * (1 - mean) + z * z / 4) / (n + z * z)
               WHEN n > 1 THEN student_975(n - 1) * sd / sqrt(n) END AS half
        FROM moments)
      SELECT group_id, metric_id, n_runs, n_failed, n_blocked, n, mean, sd,
             q[0] AS min, q[1] AS q05, q[2] AS q25, q[3] AS median, q[4] AS q75, q[5] AS q95, q[6] AS max,
             if(is_event AND mean = 0, 0, center - half) AS ci95_low,
             if(is_event AND mean = 1, 1, center + half) AS ci95_high
      FROM intervals
      """;

  private static final int KEY_FIELDS = 2;

  private Summary() {}

  /**
   * A row for each group and for each metric that any run has.
   *
   * @param groupColumns columns of the runs table
   */
  static List<TableRow> of(
      List<TableRow> runs,
      List<TableRow> errors,
      List<String> groupColumns,
      JavaSparkContext spark) {
    List<Column> keyColumns =
        runs.get(0).columns().stream().filter(c -> groupColumns.contains(c.name())).toList();
    Map<TableRow, Integer> groups = new LinkedHashMap<>();
    runs.forEach(run -> groups.putIfAbsent(run.as(keyColumns), groups.size()));
    Map<String, TableRow> errorsOfRun = new HashMap<>();
    errors.forEach(row -> errorsOfRun.put(row.runId(), row));

    List<org.apache.spark.sql.Row> observations = new ArrayList<>();
    for (int metric = 0; metric < METRICS.size(); metric++) {
      String name = METRICS.get(metric);
      if (runs.stream().anyMatch(run -> value(name, run, errorsOfRun) != null)) {
        for (TableRow run : runs) {
          observations.add(
              RowFactory.create(
                  groups.get(run.as(keyColumns)),
                  metric,
                  EVENTS.contains(name),
                  !RunRows.isOk(run),
                  run.get("blocked"),
                  value(name, run, errorsOfRun)));
        }
      }
    }

    List<TableRow> keys = List.copyOf(groups.keySet());
    return aggregate(observations, spark).stream()
        .sorted(
            Comparator.<org.apache.spark.sql.Row>comparingInt(row -> row.getInt(0))
                .thenComparingInt(row -> row.getInt(1)))
        .map(row -> keys.get(row.getInt(0)).and(statistics(row)))
        .toList();
  }

  private static List<org.apache.spark.sql.Row> aggregate(
      List<org.apache.spark.sql.Row> observations, JavaSparkContext spark) {
    SparkSession session =
        SparkSession.builder()
            .sparkContext(spark.sc())
            // For so few rows, compiling the query would take longer than running it.
            .config("spark.sql.codegen.wholeStage", "false")
            .config("spark.sql.codegen.factoryMode", "NO_CODEGEN")
            .config("spark.sql.adaptive.enabled", "false")
            .config("spark.sql.shuffle.partitions", "1")
            .getOrCreate();
    UDF1<Long, Double> student = n -> new TDistribution(n).inverseCumulativeProbability(0.975);
    session.udf().register("student_975", student, DataTypes.DoubleType);
    // One partition fixes the order of the sums, and with it their last bits.
    session
        .createDataFrame(spark.parallelize(observations, 1), OBSERVATION)
        .createOrReplaceTempView("observations");
    return session.sql(QUERY).collectAsList();
  }

  private static TableRow statistics(org.apache.spark.sql.Row row) {
    List<Column> columns =
        Arrays.stream(row.schema().fields())
            .skip(KEY_FIELDS)
            .map(
                f ->
                    f.dataType().equals(DataTypes.LongType)
                        ? Column.integer(f.name())
                        : Column.number(f.name()))
            .toList();
    return TableRow.of(List.of(Column.text("metric")), METRICS.get(row.getInt(1)))
        .and(
            TableRow.of(
                columns, IntStream.range(KEY_FIELDS, row.size()).mapToObj(row::get).toArray()));
  }

  private static @Nullable Double value(
      String metric, TableRow run, Map<String, TableRow> errorsOfRun) {
    Object cell = metric.equals("failed") ? Boolean.valueOf(!RunRows.isOk(run)) : run.get(metric);
    TableRow errors = errorsOfRun.get(run.runId());
    if (cell == null && errors != null) {
      cell = errors.get(metric);
    }
    if (cell instanceof Boolean happened) {
      return happened ? 1.0 : 0.0;
    }
    return cell instanceof Double number && Double.isFinite(number) ? number : null;
  }
}
