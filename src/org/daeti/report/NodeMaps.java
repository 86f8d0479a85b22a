package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.io.VtuFile;
import org.daeti.report.page.Block;
import org.daeti.report.page.Block.Palette;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Raster;
import org.daeti.report.page.View;
import org.daeti.report.view.Projection;
import org.daeti.table.TableRow;

/** Activation time, its difference from the reference's, and APD90, over the tissue. */
final class NodeMaps {
  private static final String FILE = "maps.vtu";
  private static final String TREES = "purkinje.vtu";
  private static final int MOST_RUNS = 18;
  private static final int MOST_VIEWS = 5;
  private static final double PIXELS_PER_QUANTITY = 2.4e6;
  private static final Quantity DELAY = new Quantity("lat_ms", "Delay against the reference", "ms");

  private final Runs runs;
  private final RunFiles files;
  private final List<TableRow> chosen;
  private final Scenes scenes;
  private final Pens pens;
  private final MapField lat = new MapField(Quantity.LAT, Palette.VIRIDIS, true);
  private final MapField delay = new MapField(DELAY, Palette.DIVERGING, false);
  private final MapField apd = new MapField(Quantity.APD, Palette.PLASMA, false);

  private NodeMaps(Runs runs) {
    this.runs = runs;
    files = new RunFiles(runs.results().folder());
    chosen = runs.withFile(FILE, MOST_RUNS);
    scenes = new Scenes(files, MOST_VIEWS, PIXELS_PER_QUANTITY / chosen.size());
    pens = new Pens(runs.factors(), chosen);
  }

  static List<Block> of(Runs runs) {
    return new NodeMaps(runs).blocks();
  }

  private List<Block> blocks() {
    chosen.forEach(this::add);
    List<Block> blocks = new ArrayList<>();
    String shown = runs.shown(chosen.size());
    List<Chart> profiles =
        Stream.of(lat, delay, apd).flatMap(field -> field.profile().stream()).toList();
    if (!profiles.isEmpty()) {
      String caption =
          "The first beat. A gap is tissue that was not activated, or had not recovered.";
      blocks.add(new Block.Charts("Along the cable", caption + shown, pens.legend(), profiles));
    }
    Optional<Block.Maps> activation =
        lat.maps("The first beat. Any grey tissue was not activated." + shown);
    activation.ifPresent(blocks::add);
    delay
        .maps("Each run's activation time less its reference's: red is late, blue early." + shown)
        .ifPresent(blocks::add);
    apd.maps("The first beat. Any grey tissue completed no action potential." + shown)
        .ifPresent(blocks::add);
    activation
        .filter(maps -> files.exists(RunFiles.path(chosen.get(0).runId(), TREES)))
        .map(this::trees)
        .ifPresent(blocks::add);
    return blocks;
  }

  private void add(TableRow run) {
    String label = runs.label(run);
    Scenes.Scene scene = scenes.of(run.runId(), FILE);
    VtuFile file = files.vtu(run.runId(), FILE);
    double[] times = file.pointArray(Quantity.LAT.column());
    lat.add(label, pens.of(run), scene, times);
    apd.add(label, pens.of(run), scene, file.pointArray(Quantity.APD.column()));

    String reference = run.text("reference_run_id");
    if (reference != null && files.exists(RunFiles.path(reference, FILE))) {
      VtuFile other = files.vtu(reference, FILE);
      if (Arrays.equals(other.coordinates(), file.coordinates())) {
        double[] delays = other.pointArray(Quantity.LAT.column());
        Arrays.setAll(delays, node -> times[node] - delays[node]);
        delay.add(label, pens.of(run), scene, delays);
      }
    }
  }

  /** The first run's Purkinje trees, over those of its activation maps that are cut open. */
  private Block trees(Block.Maps activation) {
    String run = chosen.get(0).runId();
    Block.Shot first = activation.shots().get(0);
    Mesh trees = files.mesh(run, TREES);
    List<Projection> sides = scenes.of(run, FILE).projections();
    List<View> views = new ArrayList<>();
    List<Raster> rasters = new ArrayList<>();
    List<double[]> lines = new ArrayList<>();
    for (int side = 0; side < sides.size(); side++) {
      if (sides.get(side).frame().camera().isCut()) {
        views.add(first.views().get(side));
        rasters.add(first.rasters().get(side));
        lines.add(sides.get(side).visible(trees));
      }
    }
    return new Block.Maps(
        "Purkinje trees",
        "The trees, in white, whose ends stimulate the endocardium. Blocked branches are drawn too.",
        activation.scale(),
        0,
        List.of(new Block.Shot(first.label(), views, rasters, lines)));
  }
}
