package org.daeti.tissue;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * Chooses which nodes are fibroblasts. Each node gets a score from the seed and its position alone,
 * and the lowest scores win. So the choice does not depend on the machine or on the order of the
 * nodes, and a larger fraction keeps the fibroblasts of a smaller one.
 */
public final class Fibrosis {
  /** Positions are rounded to 0.1 um, so that converting a mesh's units does not change them. */
  private static final double STEPS_PER_CM = 1e5;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Fibrosis() {}

  /** Draws round(fraction * candidates) of the candidates uniformly. */
  public static int[] diffuse(Mesh mesh, int[] candidates, double fraction, long seed) {
    return lowest(
        candidates,
        fraction,
        node -> {
          Vec3 at = mesh.position(node).times(STEPS_PER_CM);
          return uniform(seed, Math.round(at.x()), Math.round(at.y()), Math.round(at.z()));
        });
  }

  /** Takes the same number in patches, where a smooth random field is lowest. */
  public static int[] patchy(
      Mesh mesh, int[] candidates, double fraction, PatchField field, double[] elementFibers) {
    IntFunction<Vec3> fibers =
        field.elongation() == 1 ? node -> Vec3.ZERO : nodalFibers(mesh, elementFibers);
    return lowest(candidates, fraction, node -> field.at(mesh.position(node), fibers.apply(node)));
  }

  /** A number between -0.5 and 0.5 that belongs to a seed and a point of a lattice. */
  static double uniform(long seed, long i, long j, long k) {
    return (mix(mix(mix(mix(0, seed), i), j), k) >> 11) * 0x1.0p-53;
  }

  private static long mix(long hash, long value) {
    return HashCommon.murmurHash3(hash + (value + 1) * GOLDEN_RATIO + 1);
  }

  private static int[] lowest(int[] candidates, double fraction, IntToDoubleFunction score) {
    int count = (int) Math.round(fraction * candidates.length);
    if (count == 0) {
      return new int[0];
    }
    double[] scores = Arrays.stream(candidates).mapToDouble(score).toArray();
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    double limit = sorted[count - 1];
    return IntStream.range(0, scores.length)
        .filter(i -> scores[i] <= limit)
        .map(i -> candidates[i])
        .toArray();
  }

  /**
   * The main axis of the fibers round each node. Their signs mean nothing, so tensors are summed.
   */
  private static IntFunction<Vec3> nodalFibers(Mesh mesh, double[] elementFibers) {
    double[] tensors = new double[9 * mesh.nodeCount()];
    for (int element = 0; element < mesh.elementCount(); element++) {
      for (int node : mesh.elements().nodes(element)) {
        for (int entry = 0; entry < 9; entry++) {
          tensors[9 * node + entry] +=
              elementFibers[3 * element + entry / 3] * elementFibers[3 * element + entry % 3];
        }
      }
    }
    return node -> {
      Vec3 x = Vec3.at(tensors, 3 * node);
      Vec3 y = Vec3.at(tensors, 3 * node + 1);
      Vec3 z = Vec3.at(tensors, 3 * node + 2);
      Vec3 axis = x.x() >= Math.max(y.y(), z.z()) ? x : y.y() >= z.z() ? y : z;
      for (int power = 0; power < 3; power++) {
        axis = new Vec3(x.dot(axis), y.dot(axis), z.dot(axis)).unit();
      }
      return axis;
    };
  }
}
