package org.daeti.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.daeti.input.Names;
import org.jspecify.annotations.Nullable;

/** The faults that show in a scenario's keys taken together, without reading any file. */
public final class Consistency {
  private static final double MOST_SAMPLES = 2e7;

  private final Scenario scenario;
  private final List<Problem> problems = new ArrayList<>();

  private Consistency(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Takes microseconds, so a study can ask it of every run. */
  public static List<Problem> problems(Scenario scenario) {
    Consistency check = new Consistency(scenario);
    if (scenario.mesh() == null) {
      check.singleCell();
    } else {
      check.tissue();
    }
    scenario.stimuli().forEach(check::stimulus);
    check.solver();
    check.recording();
    return List.copyOf(check.problems);
  }

  private void singleCell() {
    String mend = "needs a mesh, and this scenario is a single cell; add a mesh or remove it";
    RecordSpec record = scenario.record();
    refuse(!scenario.regions().isEmpty(), "regions", mend);
    refuse(scenario.fibrosis() != null, "fibrosis", mend);
    refuse(scenario.ventricles() != null, "ventricles", mend);
    refuse(scenario.purkinje() != null, "purkinje", mend);
    refuse(scenario.tissue().diffusion() != null, "tissue.diffusion", mend);
    refuse(scenario.tissue().velocity() != null, "tissue.velocity", mend);
    refuse(scenario.tissue().conductivity() != null, "tissue.conductivity", mend);
    refuse(scenario.tissue().fibers() != null, "tissue.fibers", mend);
    refuse(!record.probes().isEmpty(), "record.probes", mend + " (a cell's trace is always kept)");
    refuse(record.velocity() != null, "record.velocity", mend);
    refuse(record.maps(), "record.maps", mend);
    refuse(record.snapshots() != null, "record.snapshots", mend);
    refuse(record.ecg() != null, "record.ecg", mend);
    scenario
        .stimuli()
        .forEach((name, s) -> refuse(s.where() != null, "stimuli." + name + ".where", mend));
  }

  private void tissue() {
    refuse(
        scenario.tissue().ways() == 0,
        "tissue",
        "give diffusion (such as 0.0017 cm^2/ms), velocity or conductivity");
    coupling("tissue", scenario.tissue());
    if (scenario.tissue().fibers() instanceof FiberSpec.Direction direction) {
      refuse(
          direction.vector().stream().allMatch(part -> part == 0),
          "tissue.fibers",
          "has no direction; write it like [1, 0, 0]");
    }
    scenario.selections().forEach(this::where);
    scenario.regions().forEach(this::region);
    problems.addAll(HeartConsistency.problems(scenario));
    if (scenario.fibrosis() != null) {
      fibrosis(scenario.fibrosis());
    }
    if (scenario.purkinje() != null) {
      strength("purkinje", scenario.purkinje().amplitude(), scenario.purkinje().timesThreshold());
    }
  }

  private void coupling(String path, Coupling coupling) {
    refuse(coupling.ways() > 1, path, "give only one of diffusion, velocity and conductivity");
    boolean across =
        (coupling.velocity() != null && coupling.velocity().across() != null)
            || (coupling.conductivity() != null && coupling.conductivity().across() != null);
    refuse(
        across && coupling.anisotropy() != null,
        path + ".anisotropy",
        "already follows from along and across; remove it, or remove across");
  }

  private void region(String name, RegionSpec region) {
    String path = "regions." + name;

    coupling(path, region);
    refuse(
        region.scar() && (region.model() != null || region.ways() > 0),
        path + ".scar",
        "scar has no cells and conducts nothing; remove the region's model and diffusion");
  }

  private void fibrosis(FibrosisSpec fibrosis) {
    refuse(
        fibrosis.pattern() == FibrosisSpec.Pattern.PATCHY && fibrosis.correlationLength() == null,
        "fibrosis.correlation_length",
        "patchy fibrosis needs the size of its patches, such as 1 mm");
  }

  private void where(String path, Where where) {
    interval(path + ".x", where.x());
    interval(path + ".y", where.y());
    interval(path + ".z", where.z());
    boolean named =
        Stream.of(where.nodes(), where.nodeSet(), where.tag(), where.surface(), where.file())
            .anyMatch(Objects::nonNull);
    refuse(
        where.within() > 0 && !named,
        path + ".within",
        "is a distance from a surface, tag or set; name one beside it, or use sphere");
  }

  private void interval(String path, @Nullable List<Double> ends) {
    refuse(ends != null && ends.get(0) > ends.get(1), path, "write the smaller end first");
  }

  private void stimulus(String name, StimulusSpec stimulus) {
    String path = "stimuli." + name;
    strength(path, stimulus.amplitude(), stimulus.timesThreshold());
    refuse(
        scenario.mesh() != null && stimulus.where() == null,
        path + ".where",
        "say which nodes it reaches, such as {x: [0 cm, 0.1 cm]}, or {} for all");
    Double period = stimulus.period();
    if (period == null) {
      refuse(
          stimulus.count() != null && stimulus.count() > 1,
          path + ".count",
          "several pulses need a period, such as 500 ms");
    } else {
      refuse(
          period <= stimulus.duration(),
          path + ".period",
          "must be longer than the pulse's duration");
      refuse(
          Pulses.of(0, 0, period, stimulus.count(), scenario.duration()).count() > Pulses.MOST,
          path + ".period",
          "gives more than the limit of " + Pulses.MOST + " pulses; check its unit");
    }
    if (stimulus.after() != null) {
      predecessor(path + ".after", stimulus.after());
    }
  }

  private void strength(String path, @Nullable Double amplitude, @Nullable Double timesThreshold) {
    refuse(
        (amplitude == null) == (timesThreshold == null),
        path,
        "give either amplitude (such as 100 pA/pF) or times_threshold (such as 2)");
  }

  private void predecessor(String path, String name) {
    Map<String, StimulusSpec> stimuli = scenario.stimuli();
    StimulusSpec earlier = stimuli.get(name);
    if (earlier == null) {
      refuse(true, path, "no stimulus '" + name + "'; " + Names.hint(name, stimuli.keySet()));
      return;
    }
    refuse(
        earlier.period() != null && earlier.count() == null,
        path,
        "'" + name + "' has no last pulse; give it a count");
    for (int links = 0; earlier != null && links <= stimuli.size(); links++) {
      earlier = earlier.after() == null ? null : stimuli.get(earlier.after());
    }
    refuse(earlier != null, path, "stimuli wait for each other in a circle; start one by itself");
  }

  private void solver() {
    PrepacingSpec prepacing = scenario.prepacing();
    refuse(
        prepacing != null && prepacing.duration() >= prepacing.cycleLength(),
        "prepacing.duration",
        "is the length of one pulse, so it must be shorter than the cycle");
    SolverSpec solver = scenario.solver();
    refuse(
        solver.dt() != null && solver.fastStep() != null && solver.fastStep() > solver.dt(),
        "solver.fast_step",
        "must not be longer than solver.dt");
    refuse(
        solver.subgrid() && !solver.method().integrator().takesSubgrid(),
        "solver.subgrid",
        "needs short steps at the wavefront; set solver.method to multirate (or ost)");
  }

  private void recording() {
    RecordSpec record = scenario.record();
    int traces = scenario.mesh() == null ? 1 : record.probes().size();
    refuse(
        traces * scenario.duration() / record.traceEvery() > MOST_SAMPLES,
        "record.trace_every",
        "the traces would pass the limit of 20 million samples; sample less often");
    if (record.velocity() != null) {
      refuse(
          Points.of(record.velocity().from()).distance(Points.of(record.velocity().to())) == 0,
          "record.velocity",
          "from and to are the same point; set them apart along the wave's path");
    }
    RecordSpec.Snapshots snapshots = record.snapshots();
    if (snapshots != null) {
      double end = snapshots.endWithin(scenario.duration());
      refuse(snapshots.start() > end, "record.snapshots.start", "is after their end, or the run's");
      refuse(
          (end - snapshots.start()) / snapshots.every() > Pulses.MOST,
          "record.snapshots.every",
          "gives more than the limit of " + Pulses.MOST + " snapshots; check its unit");
    }
  }

  private void refuse(boolean faulty, String path, String message) {
    if (faulty) {
      problems.add(new Problem(path, message));
    }
  }
}
