package org.daeti.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, from the PATH. Without it tests are skipped, except in CI. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  final ChromeDriver driver;

  Browser(Path downloads) {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    boolean present = chromium.isPresent() && chromedriver.isPresent();
    String absent = "the reports' tests need chromium and chromedriver on the PATH";
    if (Boolean.getBoolean("daeti.tools.required")) {
      assertTrue(present, absent);
    }
    assumeTrue(present, absent);

    ChromeOptions options = new ChromeOptions().setBinary(chromium.get());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1200,900");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.get()).build(),
            options);
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
  }

  /** Opens the report of an output folder, and waits until all of it is drawn. */
  void open(Path folder) throws InterruptedException {
    openPage(folder.resolve(Report.FILE));
  }

  void openPage(Path page) throws InterruptedException {
    driver.get("about:blank");
    driver.manage().logs().get("performance");
    driver.get(page.toUri().toString());
    await(() -> !all("body[data-drawn]").isEmpty());
  }

  /** Since it was opened, the page has logged nothing, loaded nothing and drawn no blank. */
  void assertSound() throws IOException {
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    List<String> requests = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).path("message");
      String url = event.path("params").path("request").path("url").asText();
      if (event.path("method").asText().equals("Network.requestWillBeSent")
          && !url.startsWith("data:")) {
        requests.add(url);
      }
    }
    assertThat(requests).containsExactly(driver.getCurrentUrl());
    assertThat(all("image:not([*|href]), .marks:empty, tbody:empty")).isEmpty();
    assertThat(texts("figure svg")).noneMatch(text -> text.matches("(?s).*(NaN|undefined|null).*"));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  WebElement first(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  /** Scrolls to an element, clear of the bar at the top. */
  WebElement inView(String selector) {
    WebElement element = first(selector);
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }

  /** The titles of the figures, without their numbers. */
  List<String> figures() {
    return texts("figure h3").stream().map(t -> t.replaceFirst("Figure \\d+\\. ", "")).toList();
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertTrue(System.nanoTime() < deadline, "the page never got there");
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
