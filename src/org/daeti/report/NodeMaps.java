package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.daeti.mesh.io.VtuFile;
import org.daeti.report.page.Axis;
import org.daeti.report.page.Block;
import org.daeti.report.page.Block.Palette;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.Legend;
import org.daeti.report.view.Strand;
import org.daeti.table.Row;

/** Activation time and APD90 over the tissue: maps on a shared scale, or profiles along a cable. */
final class NodeMaps {
  private static final String FILE = "maps.vtu";
  private static final int MOST_RUNS = 18;
  private static final int MOST_VIEWS = 5;
  private static final double TOTAL_PIXELS = 6e6;
  private static final int LEVELS = 1000;
  private static final int ISOCHRONES = 14;
  private static final int PROFILE_POINTS = 400;

  /** The share of the nodes at each end that may lie beyond the scale of APD90. */
  private static final double APD_TAIL = 0.005;

  private NodeMaps() {}

  static List<Block> of(Runs runs) {
    RunFiles files = new RunFiles(runs.results().folder());
    List<Row> chosen = runs.withFile(FILE, MOST_RUNS);
    Scenes scenes = new Scenes(files, MOST_VIEWS, TOTAL_PIXELS / (2.0 * chosen.size()));
    Pens pens = new Pens(runs.factors(), chosen);
    Field lat = new Field(Quantity.LAT, 0);
    Field apd = new Field(Quantity.APD, APD_TAIL);
    for (Row run : chosen) {
      String path = RunFiles.path(run, FILE);
      VtuFile file = new VtuFile(files, path);
      Scenes.Scene scene = scenes.of(run, path, file);
      for (Field field : List.of(lat, apd)) {
        field.add(runs.label(run), pens.of(run), scene, file.pointArray(field.quantity.column()));
      }
    }

    List<Block> blocks = new ArrayList<>();
    String shown = runs.shown(chosen.size());
    List<Chart> profiles = new ArrayList<>();
    lat.addProfile(profiles);
    apd.addProfile(profiles);
    if (!profiles.isEmpty()) {
      String caption = "A gap is tissue that was not activated, or had not recovered." + shown;
      blocks.add(new Block.Charts("Along the cable", caption, pens.legend(), profiles));
    }
    lat.addMaps(
        Palette.VIRIDIS,
        true,
        "White lines are isochrones. Grey tissue was not activated, or is not excitable." + shown,
        blocks);
    apd.addMaps(
        Palette.PLASMA,
        false,
        "Grey tissue completed no action potential. The scale leaves out the shortest and the"
            + " longest 0.5% of each map."
            + shown,
        blocks);
    return blocks;
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least this much. */
  static double roundStep(double least) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }

  /** One quantity, gathered over the runs. */
  private static final class Field {
    private final Quantity quantity;
    private final double tail;
    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    private final List<Block.Shot> shots = new ArrayList<>();
    private final List<Series> profiles = new ArrayList<>();
    private String position = "";

    Field(Quantity quantity, double tail) {
      this.quantity = quantity;
      this.tail = tail;
    }

    void add(String label, Legend.Pen pen, Scenes.Scene scene, double[] values) {
      double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
      double span = 0;
      if (sorted.length > 0) {
        int beyond = (int) (tail * sorted.length);
        range.accept(sorted[beyond]);
        range.accept(sorted[sorted.length - 1 - beyond]);
        span = sorted[sorted.length - 1 - beyond] - sorted[beyond];
      }
      Strand strand = scene.strand();
      if (strand == null) {
        shots.add(new Block.Shot(label, scene.views(), scene.rasters(values, span / LEVELS)));
      } else {
        int count = Math.min(PROFILE_POINTS, strand.nodes().length - 1);
        position = strand.label();
        profiles.add(
            new Series(label, pen, Mark.LINE, strand.centers(count), strand.sample(values, count)));
      }
    }

    void addProfile(List<Chart> panels) {
      if (range.getCount() > 0 && !profiles.isEmpty()) {
        panels.add(new Chart("", Axis.linear(position), Axis.linear(quantity.label()), profiles));
      }
    }

    void addMaps(Palette palette, boolean isochrones, String caption, List<Block> blocks) {
      if (range.getCount() > 0 && !shots.isEmpty()) {
        double span = Math.max(range.getMax() - range.getMin(), 0.1);
        var scale =
            new Block.Scale(quantity.label(), palette, range.getMin(), range.getMin() + span);
        double step = isochrones ? roundStep(span / ISOCHRONES) : 0;
        blocks.add(new Block.Maps(quantity.name(), caption, scale, step, shots));
      }
    }
  }
}
