package org.daeti.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;
import org.jspecify.annotations.Nullable;

/**
 * The potential at one point, as a trace at even intervals from time 0, and its beats. Beats are
 * found from every step of the solver, whatever the interval of the trace.
 */
public final class ProbeRecorder implements Observer {
  private final int[] nodes;
  private final double[] weights;
  private final double interval;
  private final BeatDetector detector;
  private final DoubleArrayList trace = new DoubleArrayList();

  /** LAT, APD90 and peak of one beat after another. */
  private final DoubleArrayList beats = new DoubleArrayList();

  private double lastTime;
  private double lastV;

  /**
   * @param weights how much each of {@code nodes} counts at the point
   * @param interval between samples of the trace, in ms
   * @param threshold LAT is when the potential rises through this; null for the steepest upstroke
   */
  public ProbeRecorder(int[] nodes, double[] weights, double interval, @Nullable Double threshold) {
    this.nodes = nodes;
    this.weights = weights;
    this.interval = interval;
    detector = new BeatDetector(1, threshold, new Recorder());
  }

  /** Sample {@code i} is the potential at {@code i * interval}, in mV. */
  public double[] trace() {
    return trace.toDoubleArray();
  }

  public List<Beat> beats() {
    List<Beat> list = new ArrayList<>();
    for (int i = 0; i < beats.size(); i += 3) {
      double apd90 = beats.getDouble(i + 1);
      list.add(
          new Beat(beats.getDouble(i), Double.isNaN(apd90) ? null : apd90, beats.getDouble(i + 2)));
    }
    return list;
  }

  @Override
  public void start(double[] v) {
    lastV = interpolate(v);
    trace.add(lastV);
    detector.start(0, lastV);
  }

  @Override
  public void observeSubstep(double time, double[] v, IntPredicate isFast) {
    for (int i = 0; i < nodes.length; i++) {
      if (weights[i] > 1e-6 && !isFast.test(nodes[i])) {
        return;
      }
    }
    observeStep(time, v);
  }

  @Override
  public void observeStep(double time, double[] v) {
    double now = interpolate(v);
    detector.sample(0, time, now);
    while (trace.size() * interval <= time + 1e-6 * interval) {
      double share = (trace.size() * interval - lastTime) / (time - lastTime);
      trace.add(lastV + Math.min(1, share) * (now - lastV));
    }
    lastTime = time;
    lastV = now;
  }

  @Override
  public void exchange(SavedState saved) {
    detector.exchange(saved);
    saved.list(trace);
    saved.list(beats);
    lastTime = saved.value(lastTime);
    lastV = saved.value(lastV);
  }

  @Override
  public String sectionName() {
    return "ProbeRecorder";
  }

  @Override
  public void finish(double time, double[] v) {
    detector.finish();
  }

  private double interpolate(double[] v) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * v[nodes[i]];
    }
    return sum;
  }

  private final class Recorder implements BeatDetector.Listener {
    @Override
    public void ended(int signal, double lat, double apd90, double peak) {
      beats.addAll(DoubleArrayList.of(lat, apd90, peak));
    }
  }
}
