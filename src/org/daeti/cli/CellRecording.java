package org.daeti.cli;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.daeti.cell.CellModel;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.Kernels;
import org.daeti.cell.compile.Variables;
import org.daeti.cell.library.OwnStimulus;
import org.daeti.input.BadInputException;
import org.daeti.measure.Cadence;
import org.daeti.protocol.Biomarkers;
import org.daeti.protocol.CellThreshold;
import org.daeti.protocol.Pacing;
import org.daeti.protocol.SingleCell;
import org.jspecify.annotations.Nullable;

/** The stretch of a lone cell's life that {@code daeti cell} reports on. Times are in ms. */
final class CellRecording {
  private static final int MAX_VALUES = 10_000_000;

  private final CellModel model;
  private final Kernel kernel;
  private final double[] start;
  private final List<Pulse> pulses;
  private final double duration;

  private CellRecording(
      CellModel model, Kernel kernel, double[] start, List<Pulse> pulses, double duration) {
    this.model = model;
    this.kernel = kernel;
    this.start = start;
    this.pulses = pulses;
    this.duration = duration;
  }

  static CellRecording asWritten(CellModel model, double duration) {
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    List<Pulse> pulses = OwnStimulus.pulses(model, duration);
    return new CellRecording(model, kernel, kernel.initialState(), pulses, duration);
  }

  /** Starts with the stimulus of the last of {@code beats}, and paces on if it lasts longer. */
  static CellRecording paced(
      CellModel model,
      @Nullable Double amplitude,
      double pulseDuration,
      double cycleLength,
      int beats,
      double duration) {
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    Pulse pulse =
        amplitude == null
            ? Pacing.usualPulse(kernel, pulseDuration)
            : new Pulse(0, pulseDuration, amplitude);
    if (duration / cycleLength > MAX_VALUES / 100.0) {
      throw new BadInputException("too many stimuli; raise --cycle-length or lower --duration");
    }
    List<Pulse> pulses =
        IntStream.range(0, (int) Math.ceil(duration / cycleLength))
            .mapToObj(beat -> new Pulse(beat * cycleLength, pulseDuration, pulse.amplitude()))
            .toList();
    double[] start = Pacing.steadyState(kernel, pulse, cycleLength, beats - 1);
    return new CellRecording(model, kernel, start, pulses, duration);
  }

  CellModel model() {
    return model;
  }

  Kernel kernel() {
    return kernel;
  }

  List<Pulse> pulses() {
    return pulses;
  }

  Biomarkers biomarkers() {
    return Biomarkers.measure(kernel, start, pulses, duration);
  }

  OptionalDouble threshold(double pulseDuration) {
    return CellThreshold.find(kernel, start, pulseDuration);
  }

  /** Rows of the time and the named variables, from states interpolated between steps. */
  List<List<Double>> trace(List<String> names, double every) {
    double count = Math.floor(duration / every + 1e-9) + 1;
    if (count * (names.size() + 1) > MAX_VALUES) {
      throw new BadInputException(
          "the trace would pass the limit of ten million values; raise --every or lower --duration");
    }
    Sampler sampler = new Sampler(new Variables(model, names), every, (int) count);
    // A little longer, since the run ends on a whole step.
    SingleCell.precise(kernel).run(start, pulses, duration + 0.01, sampler);
    return sampler.rows;
  }

  private final class Sampler implements SingleCell.Watcher {
    private final List<List<Double>> rows = new ArrayList<>();
    private final double[] before = start.clone();
    private final Variables variables;
    private final double every;
    private final int count;
    private double timeBefore;
    private int pulse;

    Sampler(Variables variables, double every, int count) {
      this.variables = variables;
      this.every = every;
      this.count = count;
    }

    @Override
    public boolean step(double time, double[] state) {
      while (rows.size() < count && due() <= time) {
        double share = time > timeBefore ? (due() - timeBefore) / (time - timeBefore) : 0;
        double[] between = new double[state.length];
        Arrays.setAll(between, s -> before[s] + share * (state[s] - before[s]));
        DoubleArrayList row =
            new DoubleArrayList(
                variables.at(between, due(), stimulus(Math.min(due(), duration - 1e-6))));
        row.add(0, due());
        row.trim();
        rows.add(row);
      }
      timeBefore = time;
      System.arraycopy(state, 0, before, 0, state.length);
      return rows.size() < count;
    }

    private double due() {
      return Cadence.tidy(rows.size() * every);
    }

    private double stimulus(double time) {
      while (pulse < pulses.size() && pulses.get(pulse).end() <= time) {
        pulse++;
      }
      boolean on = pulse < pulses.size() && pulses.get(pulse).start() <= time;
      return on ? pulses.get(pulse).amplitude() : 0;
    }
  }
}
