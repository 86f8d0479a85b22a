package org.daeti.measure;

import java.util.Arrays;
import org.daeti.solver.SavedState;
import org.daeti.solver.Series;
import org.daeti.solver.SeriesObserver;
import org.jspecify.annotations.Nullable;

/**
 * LAT and APD90 of each node's first beat, and how often and how lately it has activated. The
 * arrays fill as the run goes, hold NaN for what has not happened, and must not be changed.
 */
public final class ActivationMap implements SeriesObserver {
  private final BeatDetector detector;
  private final double[] lat;
  private final double[] apd90;
  private final double[] latestLat;
  private final int[] activations;

  /**
   * @param threshold LAT is when the potential rises through this; null for the steepest upstroke
   */
  public ActivationMap(int nodes, @Nullable Double threshold) {
    lat = new double[nodes];
    Arrays.fill(lat, Double.NaN);
    apd90 = lat.clone();
    latestLat = lat.clone();
    activations = new int[nodes];
    detector = new BeatDetector(nodes, threshold, new Recorder());
  }

  public double[] lat() {
    return lat;
  }

  public double[] apd90() {
    return apd90;
  }

  double[] latestLat() {
    return latestLat;
  }

  int[] activations() {
    return activations;
  }

  /** Whether any node has activated and not yet repolarised by 90%. */
  boolean anyInBeat() {
    return detector.anyInBeat();
  }

  @Override
  public void start(double[] v) {
    for (int node = 0; node < v.length; node++) {
      detector.start(node, v[node]);
    }
  }

  @Override
  public void observeNodes(double time, double[] v, int[] nodes, int count) {
    for (int i = 0; i < count; i++) {
      detector.sample(nodes[i], time, v[nodes[i]]);
    }
  }

  @Override
  public void observeSeries(Series series, int[] nodes, int count) {
    for (int lane = 0; lane < count; lane++) {
      detector.sample(nodes[lane], series, lane);
    }
  }

  @Override
  public void exchange(SavedState saved) {
    detector.exchange(saved);
    saved.arrays(lat, apd90, latestLat);
    saved.array(activations);
  }

  @Override
  public String sectionName() {
    return "ActivationMap";
  }

  @Override
  public void finish(double time, double[] v) {
    detector.finish();
  }

  private final class Recorder implements BeatDetector.Listener {
    @Override
    public void activated(int node, double time) {
      if (activations[node]++ == 0) {
        lat[node] = time;
      }
      latestLat[node] = time;
    }

    @Override
    public void ended(int node, double time, double duration, double peak) {
      if (activations[node] == 1) {
        apd90[node] = duration;
      }
    }
  }
}
