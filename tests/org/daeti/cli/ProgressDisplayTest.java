package org.daeti.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final StringWriter text = new StringWriter();
  private final AtomicLong nanos = new AtomicLong();

  @Test
  void withoutATerminalANightTakesFewPlainLines() {
    ProgressDisplay display = new ProgressDisplay(new PrintWriter(text), 0, nanos::get);
    int seconds = 10 * 3600;
    for (int second = 0; second < seconds; second++) {
      nanos.set(second * 1_000_000_000L);
      display.update((double) second / seconds, 0, 1);
    }
    display.end();

    assertThat(text.toString().lines())
        .startsWith("  0%  0/1 runs in 0:00:05, about 9:59:55 left")
        .hasSizeBetween(120, 150);
    assertThat(text.toString()).doesNotContain("\r");
  }

  @Test
  void onATerminalTheBarFitsItsWidthAndEndsItsLine() {
    ProgressDisplay display = new ProgressDisplay(new PrintWriter(text), 70, nanos::get);
    display.update(0, 0, 4);
    display.update(1, 4, 4);
    display.update(0.7, 3, 4);
    display.end();

    String[] drawn = text.toString().stripTrailing().split("\r", -1);
    assertThat(drawn).allMatch(line -> line.length() < 70);
    assertThat(drawn[drawn.length - 1]).contains("100%", "4/4 runs");
    assertThat(text.toString()).endsWith("\n");
  }
}
