package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.apache.spark.SparkConf;
import org.daeti.input.BadInputException;
import org.daeti.spark.SparkSettings.Sharing;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkSettingsTest {
  @BeforeAll
  static void quiet() {
    SparkLog.silence();
  }

  @ParameterizedTest
  @CsvSource({
    // threads asked, scenarios, how many fit in memory, threads, task cpus
    " , 1, 99, 8, 8",
    " , 3, 99, 2, 2",
    " , 100, 99, 1, 1",
    " , 100, 3, 3, 3",
    " , 100, 1, 8, 8",
    "2, 1, 99, 2, 2",
    "1, 100, 2, 1, 4",
  })
  void eightCoresAreSharedByCountAndMemory(
      Integer asked, int scenarios, int fit, int threads, int taskCpus) {
    SparkSettings settings = new SparkSettings("local[8]", asked, Map.of());

    assertThat(settings.share(scenarios, settings.scenarioBytes() / fit))
        .isEqualTo(new Sharing(threads, taskCpus));
  }

  @Test
  void onAClusterThreadsFollowTaskCpusAndExecutorMemory() {
    assertThat(new SparkSettings("yarn", null, Map.of("spark.task.cpus", "3")).share(100, 1))
        .isEqualTo(new Sharing(3, 3));
    Map<String, String> executors =
        Map.of("spark.executor.cores", "8", "spark.executor.memory", "5g");
    assertThat(new SparkSettings("yarn", null, executors).share(100, 2L << 30))
        .isEqualTo(new Sharing(4, 4));
  }

  @Test
  void aMasterOrAnySettingAsksForSparkAndThreadsDoNot() {
    assertThat(new SparkSettings(null, 1, Map.of()).asksForSpark()).isFalse();
    assertThat(new SparkSettings("local[*]", null, Map.of()).asksForSpark()).isTrue();
    assertThat(new SparkSettings(null, null, Map.of("spark.app.name", "x")).asksForSpark())
        .isTrue();
  }

  @Test
  void soDoTheSystemPropertiesOfSparkSubmit() {
    System.setProperty("spark.master", "local[3]");
    try {
      SparkSettings settings = new SparkSettings(null, null, Map.of());

      assertThat(settings.asksForSpark()).isTrue();
      assertThat(settings.tasksAtOnce(new Sharing(1, 1))).isEqualTo(3);
    } finally {
      System.clearProperty("spark.master");
    }
  }

  @Test
  void localSparkListensOnLoopbackOnlyAndHasNoUi() {
    SparkConf conf = new SparkSettings(null, null, Map.of()).toConf("s", new Sharing(1, 1));

    assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
  }

  @ParameterizedTest
  @CsvSource({
    "locl, , spark.app.name, x, is no Spark master",
    "local[0], , spark.app.name, x, is no Spark master",
    "local[2], 0, spark.app.name, x, 1 or more",
    "local[2], 3, spark.app.name, x, gives an executor 2",
    "local[4], 4, spark.task.cpus, 2, give only one",
    "local[4], , spark.task.cpus, two, whole number",
    "yarn, 8, spark.executor.cores, 4, gives an executor 4",
  })
  void settingsThatCouldNeverRunAreRefused(
      String master, Integer threads, String key, String value, String message) {
    assertThatThrownBy(() -> new SparkSettings(master, threads, Map.of(key, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
