package org.daeti.scenario.check;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.daeti.fem.Conductivity;
import org.daeti.fem.Slivers;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Measures;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.PrepacingSpec;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.Couplings;
import org.daeti.scenario.build.MeshSource;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.solver.Integrator;
import org.daeti.solver.Numerics;

/**
 * Roughly how long a run takes on one core, and why if that is absurd.
 *
 * @param states of the largest cell model
 * @param kinds how many kinds of cell are prepaced
 * @param stableStep an estimate of dt_s, in ms
 */
record RunTime(Scenario scenario, MeshSource.Size size, int states, int kinds, double stableStep) {
  private static final double HOUR = 3600;
  private static final double DAY = 24 * HOUR;
  private static final double YEAR = 365 * DAY;
  private static final double ABSURD = 4 * HOUR;

  private static final double SECONDS_PER_STATE_STEP = 2e-9;
  private static final double SECONDS_PER_LINK_STEP = 5e-10;

  /** What a ms of prepacing costs for each state, as measured on the ten Tusscher model. */
  private static final double SECONDS_PER_PACED_STATE_MS = 1e-7;

  /** Fewer nodes than fill a vector take no less time. */
  private static final int LEAST_NODES = 8;

  /** dt_s on a regular mesh, in units of spacing^2 / diffusion. */
  private static final double REGULAR_STEP = 0.2;

  /** Over this many steps in a ms, the step is to blame, and not the size of the run. */
  private static final double MANY_STEPS = 2000;

  /** A mesh file is assembled only if its thinnest element could make the run absurdly long. */
  static RunTime of(Scenario scenario, int states, int kinds, InputFiles files, SetupCache cache) {
    MeshSource source = MeshSource.of(scenario);
    MeshSource.Size size = source.size(files, cache);
    double diffusion = Couplings.largestCoefficient(scenario);
    RunTime regular = new RunTime(scenario, size, states, kinds, step(size.spacing(), diffusion));
    if (!(scenario.mesh() instanceof MeshSpec.File) || diffusion == 0) {
      return regular;
    }
    MeshSource.Loaded loaded = source.load(files, cache);
    Mesh mesh = loaded.mesh();
    // Halving every edge does to dt_s what four times the diffusion does.
    double scaled = Math.scalb(diffusion, 2 * loaded.refinements());
    double thinnest =
        cache.get(List.of(source, "thinnest"), Double.class, unused -> 0, () -> thinnest(mesh));
    if (regular.at(step(thinnest, scaled)).solving() < ABSURD) {
      return regular;
    }
    return regular.at(
        cache.get(
            List.of(source, "stable step", scaled),
            Double.class,
            unused -> 0,
            () ->
                Slivers.assemble(mesh, Conductivity.isotropic(mesh.elementCount(), scaled))
                    .stableStep()));
  }

  private static double step(double spacing, double diffusion) {
    return diffusion == 0 || spacing == 0
        ? Double.POSITIVE_INFINITY
        : REGULAR_STEP * spacing * spacing / diffusion;
  }

  /** No more than the least height of any element. */
  private static double thinnest(Mesh mesh) {
    double least = Double.POSITIVE_INFINITY;
    for (int element = 0; element < mesh.elementCount(); element++) {
      double edge = Measures.longestEdge(mesh.coordinates(), mesh.elements(), element);
      double height = Math.abs(Measures.signedSize(mesh.coordinates(), mesh.elements(), element));
      for (int axis = 1; axis < mesh.dimension(); axis++) {
        height *= (axis + 1) / edge;
      }
      least = Math.min(least, mesh.dimension() == 1 ? height : height / mesh.dimension());
    }
    return least;
  }

  private RunTime at(double otherStep) {
    return new RunTime(scenario, size, states, kinds, otherStep);
  }

  /** The CPU seconds that the solver takes. */
  double solving() {
    Integrator.Effort effort = scenario.solver().numerics().effort(stableStep, scenario.duration());
    return (double) Math.max(LEAST_NODES, size.nodes())
        * scenario.duration()
        * (effort.cellSteps() * states * SECONDS_PER_STATE_STEP
            + effort.diffusionSteps() * Footprint.links(size) * SECONDS_PER_LINK_STEP);
  }

  /** Names the key that is most to blame, if the run would take absurdly long. */
  Optional<Problem> warning() {
    PrepacingSpec prepacing = scenario.prepacing();
    double pacing =
        prepacing == null
            ? 0
            : prepacing.cycleLength()
                * prepacing.beats()
                * kinds
                * states
                * SECONDS_PER_PACED_STATE_MS;
    double seconds = pacing + solving();
    if (seconds < ABSURD) {
      return Optional.empty();
    }
    Problem cause = prepacing != null && pacing > solving() ? beats(prepacing) : solverCause();
    return Optional.of(
        new Problem(
            cause.path(),
            "the run may take about "
                + spoken(seconds)
                + " on one core, because "
                + cause.message()));
  }

  private static Problem beats(PrepacingSpec prepacing) {
    return new Problem(
        "prepacing.beats",
        String.format(
            Locale.ROOT,
            "each kind of cell is first paced for up to %,d beats of %,.0f ms; use fewer beats, or check the unit of cycle_length",
            prepacing.beats(),
            prepacing.cycleLength()));
  }

  private Problem solverCause() {
    Numerics numerics = scenario.solver().numerics();
    double duration = scenario.duration();
    double dt = numerics.stepping(Double.POSITIVE_INFINITY, List.of()).dt();
    if (dt * MANY_STEPS < 1 && dt <= stableStep) {
      return new Problem(
          "solver.dt",
          String.format(
              Locale.ROOT,
              "steps of %.2g ms make %.2g steps; lengthen the step, or remove it to have the method's own",
              dt,
              duration / dt));
    }
    if (stableStep * MANY_STEPS < 1) {
      boolean file = scenario.mesh() instanceof MeshSpec.File;
      return new Problem(
          file ? "mesh" : "mesh.spacing",
          String.format(
              Locale.ROOT,
              "diffusion is stable only in substeps of about %.2g ms, which makes %.2g substeps on %,d nodes; check the units of the mesh and of diffusion, or %s",
              stableStep,
              duration / stableStep,
              size.nodes(),
              file
                  ? "remesh the smallest elements, which daeti mesh lists"
                  : "use a larger spacing"));
    }
    return new Problem(
        "duration",
        String.format(
            Locale.ROOT,
            "it simulates %,d %s for %,.0f ms; shorten it, use fewer nodes or a faster solver.method, or give the run more threads",
            size.nodes(),
            size.nodes() == 1 ? "node" : "nodes",
            duration));
  }

  private static String spoken(double seconds) {
    double unit = seconds < 2 * DAY ? HOUR : seconds < 2 * YEAR ? DAY : YEAR;
    String name = seconds < 2 * DAY ? "hours" : seconds < 2 * YEAR ? "days" : "years";
    return String.format(Locale.ROOT, "%,.0f %s", seconds / unit, name);
  }
}
