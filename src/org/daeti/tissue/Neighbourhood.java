package org.daeti.tissue;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.daeti.fem.Conductivity;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * The tissue round some source nodes, found by walking along conducting links, so that it crosses
 * neither scar nor a cavity.
 *
 * @param nodes the sources first, then the others as they were reached
 * @param depth for each of {@code nodes}: 0 at a source, and 1 or more at the rim
 */
public record Neighbourhood(int[] nodes, double[] depth) {
  /** Walks until it is both {@code reach} cm and {@code hops} links away from the sources. */
  public static Neighbourhood of(
      Mesh mesh, SparseMatrix links, int[] sources, double reach, int hops) {
    BitSet seen = Indices.bits(sources);
    IntArrayList nodes = new IntArrayList(sources);
    IntArrayList origins = new IntArrayList(sources);
    DoubleArrayList depth = new DoubleArrayList(new double[sources.length]);
    int hop = 0;
    for (int head = 0, layerEnd = 0; head < nodes.size(); head++) {
      if (head == layerEnd) {
        hop++;
        layerEnd = nodes.size();
      }
      if (depth.getDouble(head) >= 1) {
        continue;
      }
      int node = nodes.getInt(head);
      Vec3 origin = mesh.position(origins.getInt(head));
      for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
        int next = links.columns()[k];
        if (links.values()[k] != 0 && !seen.get(next)) {
          seen.set(next);
          nodes.add(next);
          origins.add(origins.getInt(head));
          depth.add(Math.min((double) hop / hops, mesh.position(next).distance(origin) / reach));
        }
      }
    }
    return new Neighbourhood(nodes.toIntArray(), depth.toDoubleArray());
  }

  /**
   * sqrt(D * 1 ms) for the best conducting element that touches one of some nodes, in cm: about how
   * far charge spreads during a pulse, and the width of a wavefront.
   */
  public static double spreadLength(Mesh mesh, Conductivity conductivity, int[] nodes) {
    BitSet touched = Indices.bits(nodes);
    IntPredicate untouched = node -> !touched.get(node);
    double most = Double.MIN_NORMAL;
    for (int element = 0; element < mesh.elementCount(); element++) {
      double coefficient = Math.max(conductivity.along()[element], conductivity.across()[element]);
      if (coefficient > most && !mesh.elements().allCorners(element, untouched)) {
        most = coefficient;
      }
    }
    return Math.sqrt(most);
  }

  /**
   * The nodes beyond a share of the way to the rim, or to the tissue's end if that is nearer. They
   * are the sources themselves if there are no others.
   */
  public int[] outer(double share) {
    double least = share * Math.min(1, Arrays.stream(depth).max().orElse(0));
    return IntStream.range(0, nodes.length)
        .filter(i -> depth[i] >= least)
        .map(i -> nodes[i])
        .toArray();
  }
}
