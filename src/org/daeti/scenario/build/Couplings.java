package org.daeti.scenario.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.daeti.input.BadInputException;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Vec3;
import org.daeti.protocol.ProtocolException;
import org.daeti.protocol.Strand;
import org.daeti.protocol.VelocityTuning;
import org.daeti.protocol.WaveCalibration;
import org.daeti.scenario.Coupling;
import org.daeti.scenario.FibrosisSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.SolverSpec;
import org.daeti.scenario.TissueSpec;
import org.daeti.scenario.cache.Digest;
import org.daeti.solver.CellKind;
import org.daeti.solver.Stepping;
import org.daeti.solver.subgrid.PlaneWave;
import org.daeti.tissue.Diffusivity;

/** Turns a scenario's diffusion, conductivities or velocities into diffusion coefficients. */
public final class Couplings {
  private Couplings() {}

  /** Makes a tuning's coefficients. */
  public interface Tuner {
    Diffusivity tune(VelocityTuning tuning);
  }

  /**
   * @param inherited the tissue's coefficients, for what a region leaves out
   */
  static Diffusivity of(Coupling coupling, Diffusivity inherited, Tuner tuner) {
    double anisotropy =
        coupling.anisotropy() != null
            ? coupling.anisotropy()
            : inherited.along() == 0 ? 1 : inherited.across() / inherited.along();
    if (coupling.velocity() != null) {
      return tuner.tune(
          new VelocityTuning(
              coupling.velocity().along(), coupling.velocity().across(), anisotropy));
    }
    if (coupling.conductivity() != null) {
      return of(coupling.conductivity(), anisotropy);
    }
    if (coupling.diffusion() == null && coupling.anisotropy() == null) {
      return inherited;
    }
    double along = coupling.diffusion() == null ? inherited.along() : coupling.diffusion();
    return new Diffusivity(along, along * anisotropy);
  }

  public static Diffusivity ofTissue(TissueSpec tissue, Tuner tuner) {
    return of(tissue, new Diffusivity(0, 0), tuner);
  }

  /** The coefficients of the tissue and of each region, with velocities guessed and not tuned. */
  public static List<Diffusivity> guessed(Scenario scenario) {
    Diffusivity base = ofTissue(scenario.tissue(), VelocityTuning::guess);
    List<Diffusivity> all = new ArrayList<>(List.of(base));
    scenario.regions().values().forEach(region -> all.add(of(region, base, VelocityTuning::guess)));
    return all;
  }

  /** The largest of the {@link #guessed} coefficients and that of fibrosis. */
  public static double largestCoefficient(Scenario scenario) {
    double largest =
        guessed(scenario).stream()
            .mapToDouble(d -> Math.max(d.along(), d.across()))
            .max()
            .orElse(0);
    FibrosisSpec fibrosis = scenario.fibrosis();
    return fibrosis == null || fibrosis.diffusion() == null
        ? largest
        : Math.max(largest, fibrosis.diffusion());
  }

  private static Diffusivity of(Coupling.Conductivities given, double anisotropy) {
    double along = given.along();
    double across = given.across() == null ? along * anisotropy : given.across();
    Coupling.Extracellular outside = given.extracellular();
    if (outside != null) {
      along = inSeries(along, outside.along());
      across = inSeries(across, outside.across());
    }
    double capacity = given.surfaceToVolume() * given.capacitance();
    return new Diffusivity(along / capacity, across / capacity);
  }

  private static double inSeries(double first, double second) {
    return first * second / (first + second);
  }

  /** Finds the coefficients at which one kind of cell conducts as asked. */
  static Tuner tuner(String path, CellRecipe recipe, Setup setup) {
    return setup.subgrid() ? byPlaneWave(path, recipe, setup) : byStrand(path, recipe, setup);
  }

  /** With the subgrid correction, the coefficients are those of a mesh without error. */
  private static Tuner byPlaneWave(String path, CellRecipe recipe, Setup setup) {
    return tuning -> {
      PlaneWave wave = setup.calibrations().wave(recipe);
      if (wave == null) {
        throw new ProtocolException(
            path + ".velocity: these cells do not rest, or carry no wave; give diffusion instead");
      }
      CellKind cell = setup.cells().rested(recipe);
      return tuning.given(WaveCalibration.speedFrom(cell.kernel(), cell.initialState(), wave));
    };
  }

  /** Tunes on a strand of one kind of cell, with the scenario's method and element size. */
  private static Tuner byStrand(String path, CellRecipe recipe, Setup setup) {
    return tuning -> {
      SolverSpec solver = setup.scenario().solver();
      CellKind cell = setup.cells().rested(recipe);
      Strand strand =
          new Strand(
              cell,
              setup.geometry().mesh().dimension(),
              spacing(setup.geometry()),
              stableStep -> stepping(solver, stableStep, List.of(cell.kernel())));
      Digest key =
          setup
              .cells()
              .describe(recipe, new Digest().add("velocity"))
              .add(cell.initialState())
              .add(
                  Arrays.asList(tuning, strand.dimension(), strand.spacing(), solver.numerics())
                      .toString());
      double[] found =
          setup
              .cache()
              .stored(
                  key,
                  () -> {
                    Diffusivity tuned =
                        Faults.during(path + ".velocity", () -> tuning.tune(strand));
                    return new double[] {tuned.along(), tuned.across()};
                  });
      return new Diffusivity(found[0], found[1]);
    };
  }

  /** The element's size along the axis nearest to the fibers, and then along the others. */
  private static Vec3 spacing(Geometry geometry) {
    Grid grid = geometry.mesh().grid();
    if (grid == null) {
      double edge = geometry.size().spacing();
      return new Vec3(edge, edge, edge);
    }
    Vec3 edges = grid.spacing();
    Vec3 fiber = geometry.fiberDirection();
    if (grid.dimension() == 3
        && Math.abs(fiber.z()) > Math.max(Math.abs(fiber.x()), Math.abs(fiber.y()))) {
      return new Vec3(edges.z(), edges.x(), edges.y());
    }
    if (grid.dimension() == 1) {
      return new Vec3(edges.x(), edges.x(), 0);
    }
    return Math.abs(fiber.y()) > Math.abs(fiber.x())
        ? new Vec3(edges.y(), edges.x(), edges.z())
        : edges;
  }

  /**
   * The method's steps on a mesh with this dt_s.
   *
   * @throws ScenarioException if they would be unstable
   */
  public static Stepping stepping(SolverSpec solver, double stableStep, List<Kernel> kernels) {
    try {
      return solver.numerics().stepping(stableStep, kernels);
    } catch (BadInputException e) {
      throw new ScenarioException("solver.dt", e.problems().get(0));
    }
  }
}
