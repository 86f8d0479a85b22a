package org.daeti.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.io.VtuFile;
import org.daeti.report.page.Raster;
import org.daeti.report.page.View;
import org.daeti.report.view.CableView;
import org.daeti.report.view.Camera;
import org.daeti.report.view.Cameras;
import org.daeti.report.view.Projection;
import org.jspecify.annotations.Nullable;

/** How to draw the mesh of each run. A mesh that runs share is read and projected only once. */
final class Scenes {
  private static final String ANATOMY = "anatomy.vtu";
  private static final int MIN_SIDE = 96;
  private static final int MAX_SIDE = 480;

  /** The pixels across the page, which the views of a field share. */
  private static final double PAGE_WIDTH = 1400;

  private final RunFiles files;
  private final int mostViews;
  private final double pixelsPerField;
  private final Map<Fingerprint, Scene> known = new HashMap<>();

  /** Either a strand or some projections. */
  record Scene(@Nullable CableView strand, List<Projection> projections) {
    List<View> views() {
      return projections.stream().map(Projection::view).toList();
    }

    List<Raster> rasters(double[] field, double step) {
      return projections.stream().map(side -> Raster.of(side.sample(field), step)).toList();
    }
  }

  private record Fingerprint(long cells, int coordinates, int hash) {}

  /** The views of one field share {@code pixelsPerField}, which bounds the size of the page. */
  Scenes(RunFiles files, int mostViews, double pixelsPerField) {
    this.files = files;
    this.mostViews = mostViews;
    this.pixelsPerField = pixelsPerField;
  }

  /** The scene of one of a run's VTU files. */
  Scene of(String run, String name) {
    VtuFile file = files.vtu(run, name);
    double[] points = file.coordinates();
    return known.computeIfAbsent(
        new Fingerprint(file.cellCount(), points.length, Arrays.hashCode(points)),
        unused -> project(run, files.mesh(run, name)));
  }

  private Scene project(String run, Mesh mesh) {
    CableView strand = CableView.of(mesh).orElse(null);
    if (strand != null) {
      return new Scene(strand, List.of());
    }
    List<Camera> cameras = cameras(run, mesh).stream().limit(mostViews).toList();
    double side = Math.min(PAGE_WIDTH / cameras.size(), Math.sqrt(pixelsPerField / cameras.size()));
    return new Scene(
        null, Projection.of(mesh, cameras, (int) Math.max(MIN_SIDE, Math.min(MAX_SIDE, side))));
  }

  private List<Camera> cameras(String run, Mesh mesh) {
    if (!files.exists(RunFiles.path(run, ANATOMY))) {
      return Cameras.around(mesh);
    }
    VtuFile anatomy = files.vtu(run, ANATOMY);
    return Cameras.ofHeart(mesh, anatomy.pointArray("surface"), anatomy.pointArray("apex_to_base"));
  }
}
