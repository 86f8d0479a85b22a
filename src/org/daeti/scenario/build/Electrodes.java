package org.daeti.scenario.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.daeti.fem.Discretisation;
import org.daeti.protocol.CellThreshold;
import org.daeti.protocol.ProtocolException;
import org.daeti.protocol.WaveThreshold;
import org.daeti.scenario.Pulses;
import org.daeti.scenario.Purkinje;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.StimulusSpec;
import org.daeti.scenario.cache.Digest;
import org.daeti.solver.CellKind;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Stimulus;
import org.daeti.tissue.Coverage;
import org.jspecify.annotations.Nullable;

/** Turns a scenario's stimuli and Purkinje junctions into the currents that the solver applies. */
public final class Electrodes {
  /**
   * A stimulus that fires within the run.
   *
   * @param name as in the table of stimuli
   * @param path its key, for messages
   * @param threshold if it was given as a multiple of one
   */
  public record Electrode(
      String name, String path, Stimulus stimulus, @Nullable Double threshold) {}

  private final Setup setup;
  private final LiveTissue tissue;
  private final int threads;
  private final List<Electrode> electrodes = new ArrayList<>();

  private Electrodes(Setup setup, LiveTissue tissue, int threads) {
    this.setup = setup;
    this.tissue = tissue;
    this.threads = threads;
  }

  /**
   * Sorted by name, so that overlapping currents add up in one order however the file lists them.
   */
  public static List<Electrode> of(Setup setup, LiveTissue tissue, int threads) {
    Electrodes all = new Electrodes(setup, tissue, threads);
    Scenario scenario = setup.scenario();
    if (scenario.purkinje() != null) {
      all.purkinje(scenario.purkinje(), Objects.requireNonNull(setup.geometry().heart()));
    }
    new TreeMap<>(scenario.stimuli()).forEach(all::stimulus);
    return all.electrodes;
  }

  private void stimulus(String name, StimulusSpec spec) {
    String path = "stimuli." + name;
    Pulses pulses = Pulses.of(setup.scenario(), spec);
    if (pulses.count() == 0) {
      return;
    }
    int[] nodes =
        spec.where() == null
            ? new int[] {0}
            : setup.geometry().select(path + ".where", spec.where()).nodes();
    Coverage coverage =
        spec.where() == null || !setup.subgrid()
            ? null
            : new WhereQuery(setup.geometry().mesh(), setup.geometry().heart(), path + ".where")
                .cover(spec.where(), tissue.problem().conductivity(), nodes);
    Double threshold =
        spec.timesThreshold() == null ? null : threshold(path, nodes, coverage, spec.duration());
    add(
        name,
        path,
        nodes,
        coverage,
        pulses,
        amplitude(spec.amplitude(), spec.timesThreshold(), threshold),
        threshold);
  }

  /**
   * All groups share one threshold, whichever are blocked, so that variants differ in that alone.
   */
  private void purkinje(Purkinje spec, Heart heart) {
    List<HeartJunctions> groups = heart.junctions(spec);
    Double threshold =
        spec.timesThreshold() == null
            ? null
            : groups.stream()
                .filter(group -> Arrays.stream(group.typical()).anyMatch(tissue.excitable()::get))
                .map(group -> threshold("purkinje", group.typical(), null, spec.duration()))
                .max(Double::compare)
                .orElseThrow(
                    () -> new ProtocolException("purkinje: the trees end in no excitable tissue"));
    double amplitude = amplitude(spec.amplitude(), spec.timesThreshold(), threshold);
    for (HeartJunctions group : groups) {
      Pulses pulses =
          Pulses.of(
              spec.start() + group.delay(),
              spec.duration(),
              spec.period(),
              null,
              setup.scenario().duration());
      if (!group.blocked() && pulses.count() > 0) {
        Coverage coverage = setup.subgrid() ? cover(group, spec.junctionRadius()) : null;
        add(group.name(), group.name(), group.nodes(), coverage, pulses, amplitude, threshold);
      }
    }
  }

  private @Nullable Coverage cover(HeartJunctions group, double radius) {
    Monodomain problem = tissue.problem();
    Coverage coverage =
        Coverage.of(
            problem.mesh(),
            problem.conductivity(),
            group.volume(radius),
            all -> true,
            group.nodes());
    return coverage.reached().length == 0 ? null : coverage;
  }

  private static double amplitude(
      @Nullable Double given, @Nullable Double times, @Nullable Double threshold) {
    return times != null && threshold != null ? times * threshold : Objects.requireNonNull(given);
  }

  private void add(
      String name,
      String path,
      int[] nodes,
      @Nullable Coverage coverage,
      Pulses pulses,
      double amplitude,
      @Nullable Double threshold) {
    int[] cells = Arrays.stream(nodes).filter(tissue::hasCell).toArray();
    Stimulus stimulus =
        new Stimulus(
            cells, amplitude, pulses.start(), pulses.duration(), pulses.period(), pulses.count());
    electrodes.add(
        new Electrode(
            name, path, coverage == null ? stimulus : stimulus.through(coverage), threshold));
  }

  private double threshold(String path, int[] nodes, @Nullable Coverage coverage, double duration) {
    return Faults.during(
        path + ".times_threshold",
        () -> {
          List<CellKind> rested =
              tissue.recipes().stream()
                  .map(recipe -> setup.calibrated(recipe, setup.cells().rested(recipe)))
                  .toList();
          Digest key = new Digest().add("threshold").add(duration);
          tissue.recipes().forEach(recipe -> setup.cells().describe(recipe, key));
          rested.forEach(kind -> key.add(kind.initialState()));
          double found =
              setup.singleCell()
                  ? ofCell(key, rested.get(0), duration)
                  : ofWave(key, rested, nodes, coverage, duration);
          if (found == 0) {
            throw new ProtocolException(
                "these cells fire by themselves, so they have no threshold; give an amplitude");
          }
          return found;
        });
  }

  private double ofCell(Digest key, CellKind cell, double duration) {
    Supplier<ProtocolException> none =
        () ->
            new ProtocolException(
                "this cell has no action potential, so no threshold; give an amplitude");
    return setup.cache()
        .stored(
            key,
            () ->
                new double[] {
                  CellThreshold.find(cell.kernel(), cell.initialState(), duration).orElseThrow(none)
                })[0];
  }

  /** The key is the cut-out itself, so runs whose meshes differ only elsewhere share it. */
  private double ofWave(
      Digest key,
      List<CellKind> rested,
      int[] nodes,
      @Nullable Coverage coverage,
      double duration) {
    Monodomain whole = tissue.problem();
    WaveThreshold search =
        WaveThreshold.around(
            new Monodomain(
                whole.mesh(),
                whole.conductivity(),
                whole.discretisation(),
                rested,
                whole.kindOfNode(),
                List.of()),
            tissue.excitable(),
            coverage == null ? nodes : coverage.reached(),
            coverage);
    Discretisation cutOut = search.cutOut().discretisation();
    key.add(cutOut.mass()).add(cutOut.stiffness().columns()).add(cutOut.stiffness().values());
    key.add(search.cutOut().kindOfNode()).add(search.electrode()).add(search.targets());
    if (setup.subgrid()) {
      // The correction also reads the elements' shapes, and how the electrode lies on them.
      rested.stream()
          .map(CellKind::wave)
          .filter(Objects::nonNull)
          .forEach(wave -> key.add(wave.toArray()));
      key.add(search.cutOut().mesh().coordinates());
      Coverage part = search.coverage();
      if (part != null) {
        key.add(part.shares()).add(part.gaps());
      }
    }
    return setup.cache().stored(key, () -> new double[] {search.find(duration, threads)})[0];
  }
}
