package org.daeti.report;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.Legend;

/**
 * A trace that is thinned as it is read, in bounded memory. It keeps only the samples without which
 * the line would miss some sample by more than a tolerance, so upstrokes and peaks stay whole. The
 * tolerance grows whenever too many are kept.
 */
final class Polyline {
  private final int most;
  private final DoubleArrayList times = new DoubleArrayList();
  private final DoubleArrayList values = new DoubleArrayList();
  private double tolerance;

  /** The slopes from the last but one point that pass near all the samples since. */
  private double minSlope;

  private double maxSlope;

  Polyline(double tolerance, int most) {
    this.tolerance = tolerance;
    this.most = most;
  }

  /** Takes the next sample; times rise. */
  void add(double time, double value) {
    extend(time, value);
    if (times.size() > most) {
      do {
        coarsen();
      } while (times.size() > 0.8 * most && Double.isFinite(tolerance));
    }
  }

  double lastTime() {
    return times.topDouble();
  }

  /** The part that covers a window, with {@code shift} taken off its times. */
  Series within(double from, double to, double shift, String name, Legend.Pen pen, Mark mark) {
    int last = times.size() - 1;
    int[] kept =
        IntStream.rangeClosed(0, last)
            .filter(i -> times.getDouble(Math.min(i + 1, last)) - shift >= from)
            .filter(i -> times.getDouble(Math.max(i - 1, 0)) - shift <= to)
            .toArray();
    return new Series(
        name,
        pen,
        mark,
        Arrays.stream(kept).mapToDouble(i -> times.getDouble(i) - shift).toArray(),
        Arrays.stream(kept).mapToDouble(values::getDouble).toArray());
  }

  Series whole(String name, Legend.Pen pen, Mark mark) {
    return new Series(name, pen, mark, times.toDoubleArray(), values.toDoubleArray());
  }

  private void extend(double time, double value) {
    if (times.size() >= 2 && admits(time, value)) {
      times.popDouble();
      values.popDouble();
    } else {
      minSlope = Double.NEGATIVE_INFINITY;
      maxSlope = Double.POSITIVE_INFINITY;
    }
    if (!times.isEmpty()) {
      double run = time - times.topDouble();
      minSlope = Math.max(minSlope, (value - tolerance - values.topDouble()) / run);
      maxSlope = Math.min(maxSlope, (value + tolerance - values.topDouble()) / run);
    }
    times.add(time);
    values.add(value);
  }

  private boolean admits(double time, double value) {
    double slope = (value - values.peekDouble(1)) / (time - times.peekDouble(1));
    return slope >= minSlope && slope <= maxSlope;
  }

  private void coarsen() {
    double[] oldTimes = times.toDoubleArray();
    double[] oldValues = values.toDoubleArray();
    times.clear();
    values.clear();
    tolerance *= 2;
    for (int i = 0; i < oldTimes.length; i++) {
      extend(oldTimes[i], oldValues[i]);
    }
  }
}
