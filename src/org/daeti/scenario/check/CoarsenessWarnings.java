package org.daeti.scenario.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.daeti.mesh.Resolution;
import org.daeti.protocol.VelocityTuning;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.StimulusSpec;
import org.daeti.scenario.Where;
import org.daeti.scenario.build.Calibrations;
import org.daeti.scenario.build.CellRecipe;
import org.daeti.scenario.build.Couplings;
import org.daeti.scenario.build.MeshSource;
import org.daeti.tissue.Diffusivity;
import org.jspecify.annotations.Nullable;

/** Where a mesh is too coarse for the wave, with the subgrid correction or without it. */
final class CoarsenessWarnings {
  private static final String CORRECT = "set solver: {method: multirate, subgrid: true}";

  /** In lengths of sqrt(D * 1 ms): the longest spacing at which the correction has been checked. */
  private static final double COARSEST = 12;

  private final Scenario scenario;
  private final MeshSource.Size size;
  private final Diffusivity tissue;
  private final String meshPath;
  private final List<Problem> warnings = new ArrayList<>();

  private CoarsenessWarnings(Scenario scenario, MeshSource.Size size) {
    this.scenario = scenario;
    this.size = size;
    tissue = Couplings.ofTissue(scenario.tissue(), VelocityTuning::guess);
    meshPath = scenario.mesh() instanceof MeshSpec.File ? "mesh" : "mesh.spacing";
  }

  /**
   * @param cells those under {@code tissue}
   */
  static List<Problem> of(
      Scenario scenario, MeshSource.Size size, CellRecipe cells, Calibrations calibrations) {
    if (scenario.mesh() == null) {
      return List.of();
    }
    CoarsenessWarnings found = new CoarsenessWarnings(scenario, size);
    if (scenario.solver().subgrid()) {
      found.warnOfCells(calibrations.obstacle(cells));
      found.warnOfCorrectedMesh();
      found.plainError().ifPresent(unused -> found.warnOfMeshBoundInputs());
    } else {
      found.plainError().ifPresent(found::warnOfPlainMesh);
    }
    return found.warnings;
  }

  private Optional<String> plainError() {
    return Resolution.warning(size.spacing(), size.dimension(), tissue.along(), tissue.across());
  }

  /** Tuning makes up for the mesh along a strand's own axis, and for nothing else. */
  private void warnOfPlainMesh(String error) {
    if (scenario.tissue().velocity() == null) {
      warn(meshPath, error + ", or " + CORRECT);
    } else if (size.dimension() > 1) {
      warn(
          "tissue.velocity",
          "on a mesh this coarse, tuning is right only along the axes of a box: on tetrahedra the wave may be 60% too fast across the fibers, and the ECG is inflated; "
              + CORRECT);
    } else if (scenario.record().ecg() != null) {
      warn(
          "tissue.velocity",
          "on a mesh this coarse, tuning inflates the diffusion, and with it the ECG; " + CORRECT);
    }
  }

  private void warnOfCells(@Nullable String obstacle) {
    if (obstacle != null) {
      warn(
          "solver.subgrid",
          "cannot be calibrated for tissue.model as published, since "
              + obstacle
              + "; unless this study changes that, it runs uncorrected, so use a fine mesh");
    }
  }

  private void warnOfCorrectedMesh() {
    double slowest =
        size.dimension() > 1 && tissue.across() > 0
            ? Math.min(tissue.along(), tissue.across())
            : tissue.along();
    double excess = size.spacing() / (COARSEST * Math.sqrt(slowest));
    if (slowest > 0 && excess > 1) {
      warn(
          meshPath,
          String.format(
              Locale.ROOT,
              "the mesh is too coarse even for solver.subgrid: plane waves keep their speed, but curved fronts, block and repolarisation cannot be trusted; make the elements %.1f times smaller",
              Math.ceil(10 * excess) / 10));
    }
  }

  /** What is defined by nodes changes with the mesh, and the correction cannot undo that. */
  private void warnOfMeshBoundInputs() {
    scenario.stimuli().forEach(this::warnOfFlatElectrode);
    if (scenario.fibrosis() != null && scenario.fibrosis().fraction() > 0) {
      warn(
          "fibrosis",
          "each fibroblast is as large as an element, and among such large ones solver.subgrid leaves waves up to a tenth too slow; compare runs at one spacing only, or refine the mesh");
    }
  }

  private void warnOfFlatElectrode(String name, StimulusSpec stimulus) {
    Where where = stimulus.where();
    if (where == null || stimulus.amplitude() == null) {
      return;
    }
    boolean bare =
        where.within() == 0
            && Stream.of(where.nodes(), where.nodeSet(), where.surface(), where.file())
                .anyMatch(Objects::nonNull);
    boolean flat =
        Stream.of(where.x(), where.y(), where.z())
            .limit(size.dimension())
            .anyMatch(ends -> ends != null && ends.get(0).equals(ends.get(1)));
    if (bare || flat) {
      warn(
          "stimuli." + name + ".where",
          "has no volume, so its charge depends on the mesh; give it a width (or within), or use times_threshold");
    }
  }

  private void warn(String path, String text) {
    warnings.add(new Problem(path, text));
  }
}
