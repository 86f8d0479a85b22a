package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.daeti.report.page.Block;
import org.daeti.report.page.Block.Palette;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.ChartAxis;
import org.daeti.report.page.Legend;
import org.daeti.report.view.CableView;

/** One nodal quantity, gathered over runs: maps on a shared scale, or profiles along cables. */
final class MapField {
  private static final int PROFILE_POINTS = 400;
  private static final double LEAST_SPAN_MS = 0.01;

  /** Isochrones need finer steps than colours do. */
  private static final int ISOCHRONE_LEVELS = 1000;

  private static final int COLOUR_LEVELS = 150;
  private static final int MOST_ISOCHRONES = 18;

  /** The share of the nodes at each end that may lie beyond a scale without isochrones. */
  private static final double TAIL = 0.005;

  private final Quantity quantity;
  private final Palette palette;
  private final boolean isochrones;
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private final List<Block.Shot> shots = new ArrayList<>();
  private final List<Series> profiles = new ArrayList<>();
  private String position = "";

  MapField(Quantity quantity, Palette palette, boolean isochrones) {
    this.quantity = quantity;
    this.palette = palette;
    this.isochrones = isochrones;
  }

  void add(String label, Legend.Pen pen, Scenes.Scene scene, double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double span = 0;
    if (sorted.length > 0) {
      int beyond = isochrones ? 0 : (int) (TAIL * sorted.length);
      range.accept(sorted[beyond]);
      range.accept(sorted[sorted.length - 1 - beyond]);
      span = sorted[sorted.length - 1 - beyond] - sorted[beyond];
    }
    CableView strand = scene.strand();
    if (strand == null) {
      double step = Math.max(span, LEAST_SPAN_MS) / (isochrones ? ISOCHRONE_LEVELS : COLOUR_LEVELS);
      shots.add(new Block.Shot(label, scene.views(), scene.rasters(values, step)));
    } else {
      int count = Math.min(PROFILE_POINTS, strand.nodes().length - 1);
      position = strand.label();
      profiles.add(
          new Series(label, pen, Mark.LINE, strand.centers(count), strand.sample(values, count)));
    }
  }

  Optional<Chart> profile() {
    return range.getCount() == 0 || profiles.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart(
                "", ChartAxis.linear(position), ChartAxis.linear(quantity.label()), profiles));
  }

  Optional<Block.Maps> maps(String caption) {
    if (range.getCount() == 0 || shots.isEmpty()) {
      return Optional.empty();
    }
    double low = range.getMin();
    double high = Math.max(range.getMax(), low + LEAST_SPAN_MS);
    if (palette == Palette.DIVERGING) {
      high = Math.max(high, -low);
      low = -high;
    }
    return Optional.of(
        new Block.Maps(
            quantity.name(),
            caption
                + (isochrones
                    ? " White lines are isochrones."
                    : " The scale leaves out the 0.5% at each end of each map."),
            new Block.Scale(quantity.label(), palette, low, high),
            isochrones ? roundStep((high - low) / MOST_ISOCHRONES) : 0,
            shots));
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least this much. */
  private static double roundStep(double least) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }
}
