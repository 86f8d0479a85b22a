package org.daeti.tissue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.daeti.fem.Conductivity;
import org.daeti.fem.Metric;
import org.daeti.mesh.ElementSamples;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Incidence;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Measures;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * How an electrode lies on a mesh whose nodes do not follow its outline.
 *
 * @param nodes ascending: the corners of every element that it reaches
 * @param shares of each node's own tissue that it covers, which may be 0
 * @param gaps from each node to it, in the {@link Metric} of the tissue; 0 inside
 */
public record Coverage(int[] nodes, double[] shares, double[] gaps) {
  /** In cm. Keeps rounding from moving a point off the outline. */
  private static final double ROUNDING = 1e-7;

  /** For each element that the outline cuts. On a large mesh so many are cut that errors cancel. */
  private static final int SAMPLES = 512;

  private static final int FEWER_SAMPLES = 64;
  private static final int LARGE_MESH = 500_000;

  /**
   * Integrates over the tissue that is both in a volume and in some elements. Each point of an
   * element belongs to its nearest corner, so the shares times the lumped masses add up to the
   * covered volume on any mesh.
   *
   * @param inside nodes in the volume, from which it is followed through the mesh
   */
  public static Coverage of(
      Mesh mesh, Conductivity conductivity, Volume volume, IntPredicate elements, int[] inside) {
    Incidence incidence = Incidence.of(mesh.nodeCount(), mesh.elements());
    Integration sums = new Integration(mesh, conductivity);
    BitSet queued = Indices.bits(inside);
    BitSet added = new BitSet();
    IntArrayList queue = new IntArrayList(inside);
    for (int head = 0; head < queue.size(); head++) {
      int node = queue.getInt(head);
      for (int i = incidence.starts()[node]; i < incidence.starts()[node + 1]; i++) {
        int element = incidence.elements()[i];
        if (!added.get(element)) {
          added.set(element);
          sums.add(element, volume, elements.test(element));
          for (int corner : mesh.elements().nodes(element)) {
            if (sums.reaches(corner) && !queued.get(corner)) {
              queued.set(corner);
              queue.add(corner);
            }
          }
        }
      }
    }
    int[] nodes = queued.stream().filter(sums::reaches).toArray();
    return new Coverage(
        nodes,
        Arrays.stream(nodes).mapToDouble(node -> sums.covered[node] / sums.whole[node]).toArray(),
        Arrays.stream(nodes)
            .mapToDouble(
                node -> volume.distance(mesh.position(node)) <= ROUNDING ? 0 : sums.gap[node])
            .toArray());
  }

  /**
   * The coverage on a part of the mesh.
   *
   * @param live the nodes that keep their current
   * @param local each node's number in the part, or -1
   */
  public Coverage cutOut(BitSet live, int[] local) {
    int[] kept =
        IntStream.range(0, nodes.length)
            .filter(i -> local[nodes[i]] >= 0 && (shares[i] == 0 || live.get(nodes[i])))
            .boxed()
            .sorted((a, b) -> local[nodes[a]] - local[nodes[b]])
            .mapToInt(Integer::intValue)
            .toArray();
    return new Coverage(
        Arrays.stream(kept).map(i -> local[nodes[i]]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> shares[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> gaps[i]).toArray());
  }

  /** The nodes that get any current. */
  public int[] reached() {
    return IntStream.range(0, nodes.length).filter(i -> shares[i] > 0).map(i -> nodes[i]).toArray();
  }

  /** The share of one of the {@link #nodes}. */
  public double shareOf(int node) {
    return shares[Arrays.binarySearch(nodes, node)];
  }

  private static final class Integration {
    private final Mesh mesh;
    private final Metric metric;
    private final Map<ElementType, double[][]> samples = new EnumMap<>(ElementType.class);
    final double[] whole;
    final double[] covered;
    final double[] gap;

    Integration(Mesh mesh, Conductivity conductivity) {
      this.mesh = mesh;
      metric = new Metric(mesh, conductivity);
      whole = new double[mesh.nodeCount()];
      covered = new double[whole.length];
      gap = new double[whole.length];
      Arrays.fill(gap, Double.POSITIVE_INFINITY);
    }

    boolean reaches(int node) {
      return gap[node] < Double.POSITIVE_INFINITY;
    }

    void add(int element, Volume volume, boolean chosen) {
      double size = Math.abs(Measures.signedSize(mesh.coordinates(), mesh.elements(), element));
      if (size == 0 || !metric.load(element)) {
        return;
      }
      int[] nodes = mesh.elements().nodes(element);
      Vec3 center = mesh.centroid(element);
      double radius = 0;
      for (int node : nodes) {
        whole[node] += size / nodes.length;
        radius = Math.max(radius, center.distance(mesh.position(node)));
      }
      double distance = chosen ? volume.distance(center) : Double.POSITIVE_INFINITY;
      if (distance <= -radius) {
        for (int node : nodes) {
          covered[node] += size / nodes.length;
          gap[node] = 0;
        }
      } else if (distance < radius) {
        sample(mesh.elements().type(element), nodes, size, volume.around(center, radius));
      }
    }

    private void sample(ElementType type, int[] nodes, double size, Volume volume) {
      int count = mesh.grid() == null && mesh.elementCount() > LARGE_MESH ? FEWER_SAMPLES : SAMPLES;
      Vec3[] corners = Arrays.stream(nodes).mapToObj(mesh::position).toArray(Vec3[]::new);
      Vec3[] stretched = Arrays.stream(corners).map(metric::stretch).toArray(Vec3[]::new);
      int[] all = new int[nodes.length];
      int[] inside = new int[nodes.length];
      for (double[] weights :
          samples.computeIfAbsent(type, t -> ElementSamples.weights(t, count))) {
        double x = 0;
        double y = 0;
        double z = 0;
        int nearest = 0;
        for (int c = 0; c < corners.length; c++) {
          x += weights[c] * corners[c].x();
          y += weights[c] * corners[c].y();
          z += weights[c] * corners[c].z();
          nearest = weights[c] > weights[nearest] ? c : nearest;
        }
        all[nearest]++;
        Vec3 point = new Vec3(x, y, z);
        if (volume.distance(point) <= ROUNDING) {
          inside[nearest]++;
          Vec3 image = metric.stretch(point);
          for (int c = 0; c < corners.length; c++) {
            double length = image.distance(stretched[c]);
            gap[nodes[c]] = length < gap[nodes[c]] ? length : gap[nodes[c]];
          }
        }
      }
      for (int c = 0; c < nodes.length; c++) {
        covered[nodes[c]] += size / nodes.length * inside[c] / all[c];
      }
    }
  }
}
