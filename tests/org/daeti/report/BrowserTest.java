package org.daeti.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.daeti.cli.Invocation;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** Runs studies, and uses their reports as a reader would. */
@Tag("slow")
class BrowserTest {
  private static final String MARKUP = "</script><!--<i id=x>{{d3}} $1 & \\u003c µ";

  @TempDir static Path downloads;
  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void hasNoErrorsAndNeededNoNetwork() throws IOException {
    browser.assertSound();
  }

  @Test
  void aCableByMethodAndSpacingHasCloseUpsCostsAndErrors() throws Exception {
    open(Studies.CABLE);

    assertThat(browser.figures())
        .containsExactly(
            "Action potentials at center",
            "Along the cable",
            "Voltage in space and time",
            "Measurements against spacing",
            "Cost against spacing",
            "Error against cost");
    assertThat(browser.texts("#convergence td")).contains("fewer than three runs");
    assertThat(browser.texts("svg text"))
        .contains(
            "Upstroke",
            "Repolarisation",
            "Spacing (µm)",
            "Delay against the reference (ms)",
            "Conduction velocity (cm/s)");

    int lines = browser.all("#action-potentials .marks path").size();
    assertThat(lines).isEqualTo(3 * 4);
    browser.inView("#action-potentials .key text").click();
    assertThat(browser.all("#action-potentials .marks path")).hasSize(3 * 3);

    List<String> ticks = browser.texts("#action-potentials .tick");
    WebElement chart = browser.inView("#action-potentials .overlay");
    new Actions(browser.driver)
        .moveToElement(chart, 60, -60)
        .clickAndHold()
        .moveByOffset(30, 40)
        .release()
        .perform();
    assertThat(browser.texts("#action-potentials .tick")).isNotEqualTo(ticks);
    new Actions(browser.driver).moveToElement(chart, -100, -105).click().perform();
    assertThat(browser.texts("#action-potentials .tick")).isEqualTo(ticks);
  }

  @Test
  void aSpiralPlaysAndItsMapsAreTrueAndCanBeSaved() throws Exception {
    StoredResults results =
        open(
            """
            name: spiral
            scenario:
              mesh: {type: box, size: [2 cm, 2 cm], spacing: 500 um}
              tissue: {model: cell.mmt, diffusion: 0.0005 cm^2/ms}
              stimuli:
                s1: {where: {x: [0 cm, 0.15 cm]}, start: 1 ms, duration: 1 ms, amplitude: 60 pA/pF}
                s2: {where: {x: [0 cm, 1 cm], y: [0 cm, 1 cm]}, start: 95 ms, duration: 1 ms, amplitude: 60 pA/pF}
              solver: {method: daeti}
              duration: 300 ms
              record: {snapshots: {every: 30 ms}, maps: true, probes: {aside: [1.5 cm, 1 cm]}}
            """);
    assertThat(browser.figures())
        .contains("Activation time", "APD90", "Voltage over time", "Snapshots", "Spiral tips");
    assertThat(browser.first("#maps .isolines").getDomAttribute("d")).startsWith("M");

    WebElement map = browser.inView("#maps image");
    new Actions(browser.driver).moveToElement(map, map.getRect().getWidth() / 4, 0).perform();
    TableRow beat = results.rows(Table.PROBES).toList().get(0);
    assertThat(Double.parseDouble(browser.texts("#maps .readout").get(0).replaceAll(".*: ", "")))
        .isCloseTo(beat.number("lat_ms"), within(0.6));

    Set<String> times = new HashSet<>();
    Set<Object> pictures = new HashSet<>();
    browser.inView(".play").click();
    Browser.await(
        () -> {
          times.addAll(browser.texts(".clock"));
          pictures.add(
              browser.driver.executeScript(
                  "return document.querySelector('.player image').href.baseVal"));
          return times.size() >= 4 && pictures.size() >= 4;
        });
    browser.first(".play").click();
    assertThat(browser.texts(".play")).containsExactly("Play");

    var svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(save(1, "svg").toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("Activation time (ms)");
    assertThat(svg.getElementsByTagName("image").getLength()).isOne();
    BufferedImage png = ImageIO.read(save(2, "png").toFile());
    assertThat(png.getWidth()).isEqualTo(3000);
    assertThat(png.getRGB(1500, png.getHeight() / 3)).isNotEqualTo(png.getRGB(0, 0));

    browser.assertSound();
    aCopyWithoutScriptsHasTheSameFiguresAndItsFilmLoops();
  }

  private static void aCopyWithoutScriptsHasTheSameFiguresAndItsFilmLoops() throws Exception {
    List<String> figures = browser.figures();
    List<String> cells = browser.texts("td");
    browser.inView(".save-copy").click();
    Path copy = downloads.resolve("report-copy.html");
    Browser.await(() -> copy.toFile().length() > 0);
    assertThat(Files.readString(copy)).doesNotContain("<script", "d3js");

    browser.openPage(copy);
    assertThat(browser.figures()).isEqualTo(figures);
    assertThat(browser.texts("td")).isEqualTo(cells);
    Set<Object> shown = new HashSet<>();
    Browser.await(
        () -> {
          shown.add(
              browser.driver.executeScript(
                  """
                  return [...document.querySelectorAll('.player image')]
                    .findIndex(image => getComputedStyle(image).visibility === 'visible')"""));
          return shown.stream().filter(frame -> (Long) frame >= 0).count() >= 4;
        });
  }

  @Test
  void heartsAreShownFromSeveralSidesOnOneScaleWithTheirEcg() throws Exception {
    open(
        """
        name: hearts
        scenario:
          mesh: {type: ventricles, spacing: 3 mm}
          ventricles: {}
          tissue: {model: cell.mmt, diffusion: 0.03 cm^2/ms}
          purkinje: {junction_radius: 5 mm, duration: 1 ms, amplitude: 90 pA/pF}
          solver: {method: daeti}
          duration: 25 ms
          record: {maps: true, ecg: {}}
        variants:
          baseline: {}
          lbbb: {purkinje.blocked: [left_apex, left_base]}
        """);

    assertThat(browser.figures())
        .contains("Activation time", "Purkinje trees", "Pseudo-ECG")
        .doesNotContain("APD90");
    assertThat(browser.texts("#maps text")).contains("baseline", "lbbb");
    assertThat(browser.texts("#maps .title title")).contains("Cut open", "Anterior", "Posterior");
    assertThat(browser.all("#maps figure:first-of-type image")).hasSize(2 * 5);
    assertThat(browser.all("#maps figure:first-of-type .colour-bar")).hasSize(1);
    assertThat(browser.first("#maps .overlay").getDomAttribute("d")).startsWith("M");
    assertThat(browser.all("#ecg .marks")).hasSize(12);
  }

  @Test
  void aSampledStudyHasStatisticsAndRestitutionAndKeepsTextAsText() throws Exception {
    open(
        """
        name: population
        description: '%1$s'
        scenario:
          tissue: {model: cell.mmt}
          stimuli:
            s1: {start: 1 ms, duration: 1 ms, amplitude: 60 pA/pF}
            s2: {duration: 1 ms, amplitude: 60 pA/pF}
          duration: 250 ms
        sweep:
          stimuli.s2.start: [100 ms, 140 ms]
        sample:
          count: 3
          paths:
            tissue.scale.tau_close: {type: log_normal, median: 1, sigma: 0.1}
        """
            .formatted(MARKUP));

    assertThat(browser.figures())
        .contains(
            "Means against s2 start", "Distributions", "Mean APD90 against the sampled values")
        .anyMatch(title -> title.startsWith("Restitution"));
    assertThat(browser.texts("h2"))
        .containsExactly("Statistics", "Action potentials", "Runs", "Pipeline");
    assertThat(browser.texts("header p")).containsExactly(MARKUP);
    assertThat(browser.all("#x")).isEmpty();
  }

  @Test
  void tenThousandRunsMakeASmallPageThatFindsAnyRun() throws Exception {
    StoredResults results = Studies.tenThousand(folder, MARKUP);
    Report.write(results, Assertions::fail);
    browser.open(folder);

    assertThat(Files.size(folder.resolve(Report.FILE))).isLessThan(2_000_000);
    assertThat(browser.texts("#problems td")).contains(MARKUP, "100");
    assertThat(browser.texts("figcaption")).anyMatch(text -> text.contains("60 of 9,900 runs"));
    assertThat(browser.texts("#runs .pager span")).containsExactly("1–20 of 10000");
    String last = results.runs().get(9998).runId();
    browser.inView("#runs input").sendKeys(last);
    assertThat(browser.texts("#runs td")).startsWith("0.15", "2499").endsWith(last);
    assertThat(browser.all("#x")).isEmpty();
  }

  private StoredResults open(String pipeline) throws Exception {
    Invocation run = Studies.run(folder, pipeline);
    assertThat(run.exitCode()).as(run.err()).isZero();
    browser.open(folder.resolve("out"));
    assertThat(browser.texts(".alert")).isEmpty();
    return StoredResults.open(folder.resolve("out").toString());
  }

  /** Saves the first map with one of its buttons. */
  private static Path save(int button, String extension) throws InterruptedException {
    browser.inView("#maps button:nth-of-type(" + button + ")").click();
    String name = browser.texts("#maps h3").get(0).replaceAll("\\D", "");
    Path file = downloads.resolve("figure-" + name + "-activation-time." + extension);
    Browser.await(() -> file.toFile().length() > 0);
    return file;
  }
}
