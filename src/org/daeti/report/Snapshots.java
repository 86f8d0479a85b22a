package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.mesh.io.Pvd;
import org.daeti.mesh.io.VtuFile;
import org.daeti.report.page.Block;
import org.daeti.report.page.ChartAxis;
import org.daeti.report.page.Raster;
import org.daeti.report.page.View;
import org.daeti.report.view.CableView;
import org.daeti.table.TableRow;

/** The voltage snapshots: a film and its stills, or for a cable one picture of space and time. */
final class Snapshots {
  private static final String INDEX = "snapshots.pvd";
  private static final int MOST_RUNS = 18;
  private static final int MOST_VIEWS = 3;
  private static final int MOST_FRAMES = 200;
  private static final int TOTAL_FRAMES = 600;
  private static final double TOTAL_PIXELS = 16e6;
  private static final int STILLS = 7;
  private static final double STEP_MV = 1;

  /** Above the rest of myocytes and of fibroblasts. */
  private static final double EXCITED_MV = -40;

  private static final int STRAND_WIDTH = 400;
  private static final int STRAND_HEIGHT = 300;

  private final Runs runs;
  private final RunFiles files;
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  /** For each run, the times of its snapshots that show a wave. */
  private final Map<String, List<Double>> lively = new LinkedHashMap<>();

  private final List<Block.Clip> clips = new ArrayList<>();
  private final List<Block.Shot> strands = new ArrayList<>();

  /** The first clip that shows a re-entry; -1 if none does. */
  private int spiral = -1;

  private Snapshots(Runs runs) {
    this.runs = runs;
    files = new RunFiles(runs.results().folder());
  }

  static List<Block> of(Runs runs) {
    return new Snapshots(runs).blocks();
  }

  private List<Block> blocks() {
    List<TableRow> chosen = runs.withFile(INDEX, MOST_RUNS);
    List<List<Pvd.Frame>> series = new ArrayList<>();
    int recorded = 0;
    for (TableRow run : chosen) {
      List<Pvd.Frame> frames = VtuFile.frames(files, RunFiles.path(run.runId(), INDEX));
      recorded += frames.size();
      series.add(thinned(frames, Math.min(MOST_FRAMES, TOTAL_FRAMES / chosen.size())));
    }
    int kept = series.stream().mapToInt(List::size).sum();
    Scenes scenes = new Scenes(files, MOST_VIEWS, TOTAL_PIXELS / kept);
    for (int i = 0; i < chosen.size(); i++) {
      add(chosen.get(i), series.get(i), scenes);
    }
    if (range.getCount() == 0) {
      return List.of();
    }
    String shown =
        runs.shown(chosen.size())
            + (kept < recorded ? " Kept: " + kept + " of " + recorded + " snapshots." : "");
    return blocks(shown);
  }

  private List<Block> blocks(String shown) {
    Block.Scale scale =
        new Block.Scale(
            Quantity.POTENTIAL.label(),
            Block.Palette.INFERNO,
            10 * Math.floor(range.getMin() / 10),
            10 * Math.floor(range.getMax() / 10) + 10);
    List<Block> blocks = new ArrayList<>();
    if (!strands.isEmpty()) {
      String caption = "Each row of a picture is a snapshot of the cable." + shown;
      blocks.add(new Block.Maps("Voltage in space and time", caption, scale, 0, strands));
    }
    if (!clips.isEmpty()) {
      blocks.add(
          new Block.Film(
              "Voltage over time",
              "Any grey tissue is scar." + shown,
              scale,
              clips,
              Math.max(0, spiral)));
      List<Double> times =
          lively.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
      if (times.size() > 1) {
        blocks.add(
            new Block.Stills(
                "Snapshots",
                "Evenly spread over the time in which there is a wave." + shown,
                Runs.spread(times, STILLS)));
      }
    }
    return blocks;
  }

  /** Every second, third or further frame, so that a film keeps an even pace. */
  private static List<Pvd.Frame> thinned(List<Pvd.Frame> frames, int most) {
    List<Pvd.Frame> kept = new ArrayList<>();
    for (int i = 0; i < frames.size(); i += (frames.size() + most - 1) / most) {
      kept.add(frames.get(i));
    }
    return kept;
  }

  private void add(TableRow run, List<Pvd.Frame> frames, Scenes scenes) {
    Scenes.Scene scene = scenes.of(run.runId(), frames.get(0).file());
    List<Double> times = frames.stream().map(Pvd.Frame::timeMs).toList();
    CableView strand = scene.strand();
    if (strand == null) {
      boolean reentry = Boolean.TRUE.equals(run.get("reentry"));
      spiral = spiral < 0 && reentry ? clips.size() : spiral;
      List<List<Raster>> rasters = new ArrayList<>();
      List<Double> contrasts = new ArrayList<>();
      for (Pvd.Frame frame : frames) {
        double[] potential = read(run, frame);
        rasters.add(scene.rasters(potential, STEP_MV));
        contrasts.add(variance(potential));
      }
      // A spiral is at its clearest once it has formed.
      List<Double> candidates =
          contrasts.subList(reentry ? 3 * frames.size() / 4 : 0, frames.size());
      int poster = contrasts.lastIndexOf(Collections.max(candidates));
      clips.add(new Block.Clip(runs.label(run), scene.views(), times, rasters, poster));
    } else {
      List<double[]> rows =
          frames.stream().map(frame -> strand.sample(read(run, frame), STRAND_WIDTH)).toList();
      strands.add(spaceAndTime(runs.label(run), strand, times, rows));
    }
  }

  private double[] read(TableRow run, Pvd.Frame frame) {
    double[] potential =
        files.vtu(run.runId(), frame.file()).pointArray(Quantity.POTENTIAL.column());
    var own = Arrays.stream(potential).filter(Double::isFinite).summaryStatistics();
    range.combine(own);
    if (own.getMax() > EXCITED_MV) {
      lively.computeIfAbsent(run.runId(), unused -> new ArrayList<>()).add(frame.timeMs());
    }
    return potential;
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(v -> (v - mean) * (v - mean))
        .average()
        .orElse(0);
  }

  private static Block.Shot spaceAndTime(
      String label, CableView strand, List<Double> times, List<double[]> rows) {
    double[] pixels = new double[STRAND_WIDTH * STRAND_HEIGHT];
    for (int line = 0; line < STRAND_HEIGHT; line++) {
      double[] row = rows.get((STRAND_HEIGHT - 1 - line) * rows.size() / STRAND_HEIGHT);
      System.arraycopy(row, 0, pixels, line * STRAND_WIDTH, STRAND_WIDTH);
    }
    double[] light = new double[pixels.length];
    Arrays.fill(light, 1);
    double half = times.size() > 1 ? (times.get(1) - times.get(0)) / 2 : 0.5;
    List<ChartAxis> axes =
        List.of(
            ChartAxis.linear(strand.label()).between(strand.start(), strand.end()),
            ChartAxis.linear(Quantity.TIME.label())
                .between(times.get(0) - half, times.get(times.size() - 1) + half));
    View view =
        new View(
            "",
            STRAND_WIDTH,
            STRAND_HEIGHT,
            Raster.of(light, 1),
            axes,
            strand.end() - strand.start());
    return new Block.Shot(label, List.of(view), List.of(Raster.of(pixels, STEP_MV)));
  }
}
