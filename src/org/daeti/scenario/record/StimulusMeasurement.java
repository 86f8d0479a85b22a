package org.daeti.scenario.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.daeti.measure.Capture;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.Problem;
import org.daeti.scenario.build.Electrodes;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.Stimulus;
import org.daeti.tissue.Neighbourhood;
import org.jspecify.annotations.Nullable;

/** The stimuli as they were delivered, and whether each captured. */
final class StimulusMeasurement implements Measurement {
  /**
   * @param thresholdPaPerPf of the first stimulus that is given as a multiple of it
   */
  record ThresholdColumn(double thresholdPaPerPf) {}

  static final DetailTable<List<RunResult.AppliedStimulus>, ?> TABLE =
      DetailTable.of("stimuli", RunResult.AppliedStimulus.class);
  static final Declaration DECLARATION =
      Declaration.of(StimulusMeasurement::new).withColumns(ThresholdColumn.class).withTables(TABLE);

  /** A pulse's passive spread is over at this many times sqrt(D * 1 ms), and this many links. */
  private static final double PASSIVE_REACH = 3;

  private static final int PASSIVE_HOPS = 2;

  private final MeasuredRun run;
  private final List<Capture> captures = new ArrayList<>();
  private final BitSet unforced;

  private StimulusMeasurement(MeasuredRun run) {
    this.run = run;
    unforced = (BitSet) run.tissue().excitable().clone();
    for (Electrodes.Electrode electrode : run.electrodes()) {
      Neighbourhood near = passiveSpread(electrode.stimulus());
      unforced.andNot(Indices.bits(near.nodes()));
      int[] ring = Arrays.stream(near.outer(1)).filter(run.tissue().excitable()::get).toArray();
      captures.add(new Capture(electrode.stimulus(), ring, run.map()));
    }
  }

  private Neighbourhood passiveSpread(Stimulus stimulus) {
    Monodomain problem = run.problem();
    Mesh mesh = problem.mesh();
    double reach =
        PASSIVE_REACH * Neighbourhood.spreadLength(mesh, problem.conductivity(), stimulus.nodes());
    return Neighbourhood.of(
        mesh, problem.discretisation().stiffness(), stimulus.nodes(), reach, PASSIVE_HOPS);
  }

  /** The excitable nodes beyond the passive spread of every pulse. */
  BitSet unforced() {
    return unforced;
  }

  /** Null if there is no stimulus. */
  @Nullable Boolean noneCaptured() {
    return captures.isEmpty() ? null : captures.stream().noneMatch(Capture::captured);
  }

  @Override
  public List<Observer> observers() {
    return List.copyOf(captures);
  }

  @Override
  public void report(Readings readings) {
    List<RunResult.AppliedStimulus> rows = new ArrayList<>();
    for (int i = 0; i < captures.size(); i++) {
      Electrodes.Electrode electrode = run.electrodes().get(i);
      Stimulus stimulus = electrode.stimulus();
      boolean captured = captures.get(i).captured();
      rows.add(
          new RunResult.AppliedStimulus(
              electrode.name(),
              stimulus.nodes().length,
              stimulus.start(),
              stimulus.count(),
              stimulus.amplitude(),
              electrode.threshold(),
              captured));
      if (stimulus.amplitude() > 0 && !captured) {
        readings.warn(
            new Problem(
                electrode.path(),
                "captured nothing: it is too weak or too small, or the cells under it cannot fire at that time; raise its amplitude, use times_threshold, or move it"));
      }
    }
    readings.table(TABLE, rows);
    run.electrodes().stream()
        .map(Electrodes.Electrode::threshold)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(threshold -> readings.columns(new ThresholdColumn(threshold)));
  }
}
