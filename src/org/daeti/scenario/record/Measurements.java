package org.daeti.scenario.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.daeti.measure.ActivationMap;
import org.daeti.measure.Cadence;
import org.daeti.measure.Capture;
import org.daeti.measure.ConductionVelocity;
import org.daeti.measure.PhaseSingularities;
import org.daeti.measure.Quiet;
import org.daeti.measure.Reentry;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Location;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.scenario.Problem;
import org.daeti.scenario.RecordSpec;
import org.daeti.scenario.build.Electrodes;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.scenario.build.Setup;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.SolveStats;
import org.daeti.solver.Stimulus;
import org.daeti.tissue.Neighbourhood;
import org.jspecify.annotations.Nullable;

/** The observers of one run, and the rows that they give when it ends. */
public final class Measurements {
  /** A pulse's passive spread is over at this many times sqrt(D * 1 ms), and this many links. */
  private static final double PASSIVE_REACH = 3;

  private static final int PASSIVE_HOPS = 2;

  private final Setup setup;
  private final LiveTissue tissue;
  private final Monodomain problem;
  private final List<Electrodes.Electrode> electrodes;
  private final ActivationMap map;
  private final Probes probes;
  private final List<Capture> captures = new ArrayList<>();
  private final Reentry reentry;
  private final @Nullable PhaseSingularities singularities;
  private final @Nullable HeartEcg ecg;
  private final List<Observer> observers = new ArrayList<>();

  /**
   * @param problem the tissue's, with the electrodes' stimuli
   */
  public Measurements(
      Setup setup, LiveTissue tissue, Monodomain problem, List<Electrodes.Electrode> electrodes) {
    this.setup = setup;
    this.tissue = tissue;
    this.problem = problem;
    this.electrodes = electrodes;
    RecordSpec spec = setup.scenario().record();
    double dt = tissue.stepping().dt();
    map = new ActivationMap(problem.nodeCount(), spec.activationThreshold());
    probes = new Probes(setup, tissue);
    BitSet unforced = (BitSet) tissue.excitable().clone();
    problem.stimuli().forEach(stimulus -> captures.add(capture(stimulus, unforced)));
    int[] watched = (unforced.isEmpty() ? tissue.excitable() : unforced).stream().toArray();
    reentry = new Reentry(map, watched, problem.stimuli(), dt);
    singularities =
        problem.mesh().dimension() < 2
            ? null
            : new PhaseSingularities(
                problem, livingFaces(), tissue.excitable(), spec.singularitiesEvery(), dt);
    ecg = spec.ecg() == null ? null : new HeartEcg(spec.ecg(), setup.geometry().heart(), problem);

    observers.add(map);
    observers.addAll(probes.observers());
    observers.addAll(captures);
    observers.add(reentry);
    if (singularities != null) {
      observers.add(singularities);
    }
    if (ecg != null) {
      observers.add(ecg.observer());
    }
    if (setup.scenario().solver().stopWhenQuiet()) {
      observers.add(new Quiet(map, problem.stimuli(), dt));
    }
  }

  /** Watches a ring round a stimulus, and clears what lies inside it from {@code unforced}. */
  private Capture capture(Stimulus stimulus, BitSet unforced) {
    Mesh mesh = problem.mesh();
    double reach =
        PASSIVE_REACH * Neighbourhood.spreadLength(mesh, problem.conductivity(), stimulus.nodes());
    Neighbourhood near =
        Neighbourhood.of(
            mesh, problem.discretisation().stiffness(), stimulus.nodes(), reach, PASSIVE_HOPS);
    unforced.andNot(Indices.bits(near.nodes()));
    return new Capture(
        stimulus, Arrays.stream(near.outer(1)).filter(tissue.excitable()::get).toArray(), map);
  }

  private Elements livingFaces() {
    Boundary skin = setup.geometry().skin();
    double[] along = problem.conductivity().along();
    int[] living =
        IntStream.range(0, skin.owners().length)
            .filter(face -> along[skin.owners()[face]] > 0)
            .toArray();
    return living.length == skin.owners().length ? skin.faces() : skin.faces().select(living);
  }

  public List<Observer> observers() {
    return observers;
  }

  public ActivationMap map() {
    return map;
  }

  /** What a run cost, in seconds. */
  public record Times(double setup, double solve, double wall) {}

  public RunResult result(
      SolveStats stats,
      Times times,
      int threads,
      RunResult.@Nullable NodeMaps nodes,
      List<Problem> earlier) {
    double[] lat = ofMyocytes(map.lat());
    double[] apd = ofMyocytes(map.apd90());
    RunSummary summary = summary(stats, times, threads, lat, apd);
    List<RunResult.Trace> traces = probes.traces();
    Mesh mesh = problem.mesh();
    double[] coordinates = mesh.grid() == null ? mesh.coordinates() : new double[0];
    return new RunResult(
        summary,
        probes.beats(),
        traces,
        IntStream.range(0, electrodes.size()).mapToObj(this::applied).toList(),
        List.copyOf(tissue.plan().diffusion()),
        ecg == null ? List.of() : ecg.traces(),
        singularities == null
            ? List.of()
            : singularities.tips().stream().map(Measurements::row).toList(),
        nodes,
        Stream.of(earlier, probes.warnings(), uncaptured())
            .flatMap(List::stream)
            .map(Problem::toString)
            .toList(),
        new Comparand(
            mesh.grid(),
            coordinates,
            lat,
            apd,
            traces,
            probes.upstrokes(),
            summary.cvCmPerMs(),
            times.solve()));
  }

  private RunSummary summary(
      SolveStats stats, Times times, int threads, double[] lat, double[] apd) {
    boolean cell = setup.singleCell();
    Speed speed = speed();
    Reentry.Episode episode = cell ? null : reentry.episode();
    RunResult.AppliedDiffusion base = cell ? null : tissue.plan().diffusion().get(0);
    double stableStep = problem.discretisation().stableStep();
    int myocytes = tissue.excitable().cardinality();
    return new RunSummary(
        RunSummary.OK,
        null,
        RunSummary.methodOf(setup.scenario()),
        cell ? 1 : problem.nodeCount(),
        cell ? 0 : problem.mesh().elementCount(),
        tissue.stepping().dt(),
        Double.isFinite(stableStep) ? stableStep : null,
        threads,
        problem.kinds().stream().anyMatch(kind -> kind.kernel().vectorised()) ? "vector" : "scalar",
        times.wall(),
        times.setup(),
        times.solve(),
        stats.reactionSeconds(),
        stats.diffusionSeconds(),
        stats.cellSteps(),
        Cadence.tidy(stats.endTime()),
        electrodes.stream()
            .map(Electrodes.Electrode::threshold)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null),
        base == null ? null : base.alongCm2PerMs(),
        base == null ? null : base.acrossCm2PerMs(),
        speed.value(),
        speed.blocked(),
        myocytes == 0 ? null : (double) measured(lat).count() / myocytes,
        orNull(measured(lat).average()),
        orNull(measured(lat).max()),
        orNull(measured(apd).average()),
        cell ? null : episode != null,
        episode == null ? null : episode.lifetime(),
        episode == null ? null : episode.cycleLength(),
        episode == null ? null : episode.ongoing(),
        ecg == null ? null : ecg.qrsDuration());
  }

  private record Speed(@Nullable Double value, @Nullable Boolean blocked) {}

  private Speed speed() {
    RecordSpec.Span span = setup.scenario().record().velocity();
    if (span == null) {
      return new Speed(
          null, captures.isEmpty() ? null : captures.stream().noneMatch(Capture::captured));
    }
    Location from = setup.geometry().locate("record.velocity.from", span.from());
    Location to = setup.geometry().locate("record.velocity.to", span.to());
    ConductionVelocity velocity =
        new ConductionVelocity(problem.mesh(), map.lat(), tissue.excitable()::get);
    return new Speed(velocity.between(from, to), !velocity.reached(from) || !velocity.reached(to));
  }

  /** A fibroblast's "beat" is its neighbours' pull, which comes and goes with a threshold. */
  private double[] ofMyocytes(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(node -> tissue.excitable().get(node) ? values[node] : Double.NaN)
        .toArray();
  }

  private static DoubleStream measured(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private RunResult.AppliedStimulus applied(int index) {
    Electrodes.Electrode electrode = electrodes.get(index);
    Stimulus stimulus = electrode.stimulus();
    return new RunResult.AppliedStimulus(
        electrode.name(),
        stimulus.nodes().length,
        stimulus.start(),
        stimulus.count(),
        stimulus.amplitude(),
        electrode.threshold(),
        captures.get(index).captured());
  }

  private static RunResult.Singularity row(PhaseSingularities.Tip tip) {
    Vec3 at = tip.position();
    return new RunResult.Singularity(tip.time(), at.x(), at.y(), at.z(), tip.charge());
  }

  private List<Problem> uncaptured() {
    return IntStream.range(0, electrodes.size())
        .filter(i -> electrodes.get(i).stimulus().amplitude() > 0 && !captures.get(i).captured())
        .mapToObj(
            i ->
                new Problem(
                    electrodes.get(i).path(),
                    "captured nothing: it is too weak or too small, or the cells under it cannot fire at that time; raise its amplitude, use times_threshold, or move it"))
        .toList();
  }
}
