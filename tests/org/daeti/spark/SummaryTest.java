package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static final String GROUP = "drug`; DROP TABLE runs --";
  private static final String CV = "cv_cm_per_ms";
  private static final List<Column> COLUMNS =
      List.of(
          Column.RUN_ID,
          Column.text(GROUP),
          Column.text("status"),
          Column.number(CV),
          new Column("blocked", Column.Type.BOOLEAN),
          new Column("reentry", Column.Type.BOOLEAN));

  private static final List<TableRow> RUNS = new ArrayList<>();
  private static final List<TableRow> SUMMARY = new ArrayList<>();

  @BeforeAll
  static void summarise() {
    // Student's sleep data, second drug.
    for (double x : new double[] {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}) {
      add("sleep'", "ok", x, false, false);
    }
    add("sleep'", "ok", null, true, null);
    add("sleep'", "failed", null, null, null);
    // Examples of Newcombe (1998), Statistics in Medicine 17:857.
    for (int i = 0; i < 263; i++) {
      add("81 of 263", "ok", 1.0, false, i < 81);
    }
    for (int i = 0; i < 20; i++) {
      add("0 of 20", "ok", i == 0 ? 7.0 : null, false, false);
    }
    add(null, "failed", null, null, null);

    SparkLog.silence();
    SparkSettings settings = new SparkSettings("local", null, Map.of());
    try (Cluster cluster = new Cluster(settings.toConf("test", settings.share(1, 1)), true)) {
      SUMMARY.addAll(Summary.of(RUNS, List.of(), List.of(GROUP), cluster.context()));
    }
  }

  @Test
  void aMeasurementHasStudentsIntervalAndInterpolatedQuantiles() {
    TableRow row = find("sleep'", CV);

    assertThat(row.number("mean")).isCloseTo(2.33, within(1e-12));
    assertThat(row.number("sd")).isCloseTo(2.002249, within(1e-6));
    assertThat(row.number("ci95_low")).isCloseTo(0.8976775, within(1e-6));
    assertThat(row.number("ci95_high")).isCloseTo(3.7623225, within(1e-6));
    assertThat(row.number("min")).isEqualTo(-0.1);
    assertThat(row.number("q25")).isCloseTo(0.875, within(1e-12));
    assertThat(row.number("median")).isCloseTo(1.75, within(1e-12));
    assertThat(row.number("q75")).isCloseTo(4.15, within(1e-12));
  }

  @Test
  void aProbabilityHasWilsonsInterval() {
    assertThat(find("81 of 263", "reentry").number("ci95_low")).isCloseTo(0.2553, within(5e-5));
    assertThat(find("81 of 263", "reentry").number("ci95_high")).isCloseTo(0.3662, within(5e-5));
    assertThat(find("0 of 20", "reentry").number("ci95_low")).isZero();
    assertThat(find("0 of 20", "reentry").number("ci95_high")).isCloseTo(0.1611, within(5e-5));
  }

  @Test
  void failedAndBlockedRunsAreCounted() {
    List<String> counts = List.of("n_runs", "n", "n_failed", "n_blocked");

    assertThat(counts.stream().map(find("sleep'", CV)::get)).containsExactly(12L, 10L, 1L, 1L);
    assertThat(counts.stream().map(find(null, CV)::get)).containsExactly(1L, 0L, 1L, 0L);
  }

  @Test
  void whatTooFewValuesCannotGiveIsNull() {
    assertThat(find("0 of 20", CV).number("mean")).isEqualTo(7.0);
    assertThat(find("0 of 20", CV).get("sd")).isNull();
    assertThat(find("0 of 20", CV).get("ci95_low")).isNull();
    assertThat(find(null, "reentry").get("mean")).isNull();
    assertThat(find(null, "reentry").get("ci95_high")).isNull();
  }

  private static void add(
      String group, String status, Double cv, Boolean blocked, Boolean reentry) {
    RUNS.add(TableRow.of(COLUMNS, "r" + RUNS.size(), group, status, cv, blocked, reentry));
  }

  private static TableRow find(String group, String metric) {
    return SUMMARY.stream()
        .filter(row -> Objects.equals(group, row.get(GROUP)) && metric.equals(row.get("metric")))
        .findFirst()
        .orElseThrow();
  }
}
