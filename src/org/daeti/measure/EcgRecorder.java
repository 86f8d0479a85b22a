package org.daeti.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;

/**
 * The pseudo-ECG: the potential that the tissue's currents raise at points of an unbounded, uniform
 * conductor, {@code -c Int D grad V . grad (1/r)}. With {@code z = 1/r} at the nodes this is {@code
 * -c (K z) . V}, so each electrode is one fixed weight a node.
 */
public final class EcgRecorder implements Observer {
  /**
   * The factor c in ms/cm^2: a membrane of 1400 /cm and 1 uF/cm^2, over 4 pi times a torso's 2
   * mS/cm.
   */
  static final double GAIN = 1400 / (4 * Math.PI * 2);

  /** A node nearer to an electrode than this many cm counts as this far, as 1/r has no bound. */
  private static final double ELECTRODE_RADIUS = 0.05;

  private record Electrode(String name, double[] weights, DoubleArrayList samples) {}

  private final List<Electrode> electrodes = new ArrayList<>();
  private final DoubleArrayList times = new DoubleArrayList();
  private final double interval;
  private double due;

  /**
   * Works out the weights.
   *
   * @param interval in ms; each sample is taken at the end of the first step that reaches its time
   */
  public EcgRecorder(Mesh mesh, SparseMatrix stiffness, Map<String, Vec3> sites, double interval) {
    this.interval = interval;
    double[] leadField = new double[mesh.nodeCount()];
    sites.forEach(
        (name, site) -> {
          Arrays.setAll(
              leadField,
              node -> 1 / Math.max(ELECTRODE_RADIUS, site.distance(mesh.position(node))));
          double[] weights = new double[leadField.length];
          Arrays.setAll(weights, node -> -GAIN * stiffness.rowTimes(node, leadField));
          electrodes.add(new Electrode(name, weights, new DoubleArrayList()));
        });
  }

  @Override
  public void start(double[] v) {
    observeStep(0, v);
  }

  @Override
  public void observeStep(double time, double[] v) {
    double reached = time / interval + 1e-6;
    if (reached < due) {
      return;
    }
    due = Math.floor(reached) + 1;
    times.add(time);
    electrodes.forEach(electrode -> electrode.samples().add(dot(electrode.weights(), v)));
  }

  /** In four running sums, since one would wait on each addition. */
  private static double dot(double[] a, double[] b) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      sum0 += a[i] * b[i];
      sum1 += a[i + 1] * b[i + 1];
      sum2 += a[i + 2] * b[i + 2];
      sum3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      sum0 += a[i] * b[i];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  @Override
  public void exchange(SavedState saved) {
    due = saved.value(due);
    saved.list(times);
    electrodes.forEach(electrode -> saved.list(electrode.samples()));
  }

  @Override
  public String sectionName() {
    return "EcgRecorder";
  }

  /** The time of each sample, in ms. */
  public double[] times() {
    return times.toDoubleArray();
  }

  /** Each electrode's potential against infinity, in mV. */
  public Map<String, double[]> potentials() {
    Map<String, double[]> potentials = new LinkedHashMap<>();
    electrodes.forEach(each -> potentials.put(each.name(), each.samples().toDoubleArray()));
    return potentials;
  }
}
