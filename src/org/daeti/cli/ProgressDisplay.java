package org.daeti.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.daeti.spark.Progress;
import org.jspecify.annotations.Nullable;

/** Shows progress with the time left: as a bar on a terminal, and elsewhere as occasional lines. */
final class ProgressDisplay implements Progress {
  /** Set by the launcher if standard error is a terminal, which Java cannot find out. */
  private static final String TERMINAL_WIDTH = "daeti.terminal.width";

  private static final int DEFAULT_WIDTH = 80;
  private static final int STEPS = 10_000;
  private static final Duration FIRST_LINE = Duration.ofSeconds(5);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

  private final PrintWriter err;
  private final int width;
  private final LongSupplier nanoTime;
  private @Nullable ProgressBar bar;
  private @Nullable Long start;
  private Duration nextLine = FIRST_LINE;
  private boolean done;

  /** Where the pace is measured from: prepacing and compiling come first, and show no progress. */
  private @Nullable Mark underWay;

  private volatile Optional<Duration> timeLeft = Optional.empty();

  private record Mark(long nanos, double share) {}

  ProgressDisplay(PrintWriter err) {
    this(err, terminalWidth(), System::nanoTime);
  }

  /** A width of 0 asks for plain lines. */
  ProgressDisplay(PrintWriter err, int width, LongSupplier nanoTime) {
    this.err = err;
    this.width = width;
    this.nanoTime = nanoTime;
  }

  @Override
  public void note(String text) {
    err.println(text);
  }

  @Override
  public synchronized void update(double share, int ended, int runs) {
    // Spark's events arrive late, some of them after the last run.
    if (done) {
      return;
    }
    done = ended == runs;
    estimate(share);
    if (width > 0) {
      draw(share, ended + "/" + runs + " runs");
    } else if (!done) {
      printLine(share, ended, runs);
    }
  }

  @Override
  public synchronized void end() {
    done = true;
    if (bar != null) {
      bar.close();
      bar = null;
      err.println();
    }
  }

  private void estimate(double share) {
    long now = nanoTime.getAsLong();
    if (underWay == null) {
      underWay = share > 0 ? new Mark(now, share) : null;
    } else if (share > underWay.share()) {
      double seconds = (double) (now - underWay.nanos()) / 1e9;
      timeLeft =
          Optional.of(
              Duration.ofSeconds(Math.round(seconds * (1 - share) / (share - underWay.share()))));
    }
  }

  private void draw(double share, String runs) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(STEPS)
              .setStyle(ProgressBarStyle.ASCII)
              .setUnit("", STEPS / 100)
              .setUpdateIntervalMillis(500)
              .continuousUpdate()
              .setEtaFunction(state -> timeLeft)
              .setConsumer(new DelegatingProgressBarConsumer(this::overwrite, width - 1))
              .build();
    }
    bar.setExtraMessage(runs).stepTo(Math.round(Math.min(1, share) * STEPS));
  }

  private void overwrite(String line) {
    err.print("\r" + line);
    err.flush();
  }

  /** Lines grow rarer, so that a night's log stays short. */
  private void printLine(double share, int ended, int runs) {
    if (start == null) {
      start = nanoTime.getAsLong();
    }
    Duration elapsed = Duration.ofNanos(nanoTime.getAsLong() - start);
    if (elapsed.compareTo(nextLine) < 0) {
      return;
    }
    Duration gap = FIRST_LINE.plus(elapsed.dividedBy(4));
    nextLine = elapsed.plus(gap.compareTo(LONGEST_SILENCE) < 0 ? gap : LONGEST_SILENCE);
    String left = timeLeft.map(time -> ", about " + clock(time) + " left").orElse("");
    err.printf(
        Locale.ROOT,
        "%3d%%  %d/%d runs in %s%s%n",
        (int) (100 * share),
        ended,
        runs,
        clock(elapsed),
        left);
  }

  private static String clock(Duration time) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }

  private static int terminalWidth() {
    if (System.getProperty(TERMINAL_WIDTH) == null) {
      return 0;
    }
    int width = Integer.getInteger(TERMINAL_WIDTH, 0);
    return width > 0 ? width : DEFAULT_WIDTH;
  }
}
