package org.daeti.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.daeti.cell.Potentials;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Vec3;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;

/**
 * Finds the tips of spiral waves on a surface. A node's phase is the angle of its potential now and
 * a little earlier about a fixed level, and a face holds a singularity if the phase winds round it.
 */
public final class PhaseSingularities implements Observer {
  /**
   * A singularity at the center of a face.
   *
   * @param charge 1 if the wave turns anticlockwise, seen from outside a solid or from above a
   *     sheet, and -1 if clockwise
   */
  public record Tip(double time, Vec3 position, int charge) {}

  /** In ms. */
  private static final double DELAY = 5;

  private final Monodomain tissue;
  private final Elements faces;
  private final BitSet excitable;
  private final Cadence looks;
  private final Cadence memories;
  private final double delay;

  /** The time, face and winding number of each tip. */
  private final DoubleArrayList found = new DoubleArrayList();

  private double[] earlier = new double[0];

  /**
   * @param faces a sheet's elements, or a solid's outward boundary faces, without those of scar
   * @param every the time between searches, in ms
   */
  public PhaseSingularities(
      Monodomain tissue, Elements faces, BitSet excitable, double every, double dt) {
    this.tissue = tissue;
    this.faces = faces;
    this.excitable = excitable;
    delay = Math.min(DELAY, every);
    looks = new Cadence(every, every, dt);
    memories = new Cadence(every - delay, every, dt);
  }

  public List<Tip> tips() {
    return IntStream.range(0, found.size() / 3)
        .mapToObj(
            i ->
                tip(
                    found.getDouble(3 * i),
                    (int) found.getDouble(3 * i + 1),
                    (int) found.getDouble(3 * i + 2)))
        .toList();
  }

  @Override
  public void start(double[] v) {
    earlier = aboveLevel(v);
    memories.due(0);
  }

  @Override
  public void observeStep(double time, double[] v) {
    boolean look = looks.due(time);
    boolean remember = memories.due(time);
    if (look || remember) {
      double[] now = aboveLevel(v);
      // A pulse moves the potential by force, which the phase would show as turns.
      if (look
          && tissue.stimuli().stream().allMatch(s -> s.meanOver(time - 2 * delay, time) == 0)) {
        search(Cadence.tidy(time), now);
      }
      earlier = remember ? now : earlier;
    }
  }

  /**
   * A fibroblast has no phase of its own, so it takes its myocyte neighbours' mean, or else NaN.
   */
  private double[] aboveLevel(double[] v) {
    SparseMatrix links = tissue.discretisation().stiffness();
    double[] result = new double[v.length];
    Arrays.setAll(result, node -> v[node] - Potentials.DEPOLARISED);
    for (int node = excitable.nextClearBit(0);
        node < v.length;
        node = excitable.nextClearBit(node + 1)) {
      double sum = 0;
      int count = 0;
      for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
        if (links.values()[k] != 0 && excitable.get(links.columns()[k])) {
          sum += v[links.columns()[k]];
          count++;
        }
      }
      result[node] = sum / count - Potentials.DEPOLARISED;
    }
    return result;
  }

  @Override
  public void exchange(SavedState saved) {
    looks.exchange(saved);
    memories.exchange(saved);
    saved.array(earlier);
    saved.list(found);
  }

  @Override
  public String sectionName() {
    return "PhaseSingularities";
  }

  private void search(double time, double[] now) {
    for (int face = 0; face < faces.count(); face++) {
      int turns = winding(face, now);
      if (turns != 0) {
        found.addElements(found.size(), new double[] {time, face, turns});
      }
    }
  }

  private Tip tip(double time, int face, int turns) {
    Vec3[] corners =
        Arrays.stream(faces.nodes(face)).mapToObj(tissue.mesh()::position).toArray(Vec3[]::new);
    Vec3 center = Arrays.stream(corners).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / corners.length);
    Vec3 normal = corners[1].minus(corners[0]).cross(corners[2].minus(corners[0]));
    boolean faceDown = tissue.mesh().dimension() == 2 && normal.unit().z() < -0.999;
    return new Tip(time, center, faceDown ? turns : -turns);
  }

  /** How often the corners' (now, earlier) pairs go round the origin, by crossings of one axis. */
  private int winding(int face, double[] now) {
    int from = faces.offsets()[face];
    int to = faces.offsets()[face + 1];
    int turns = 0;
    int a = faces.corners()[to - 1];
    for (int k = from; k < to; k++) {
      int b = faces.corners()[k];
      if (Double.isNaN(now[b])) {
        return 0;
      }
      if ((earlier[a] > 0) != (earlier[b] > 0)) {
        boolean upward = earlier[b] > 0;
        if ((now[a] * earlier[b] - now[b] * earlier[a] > 0) == upward) {
          turns += upward ? 1 : -1;
        }
      }
      a = b;
    }
    return turns;
  }
}
