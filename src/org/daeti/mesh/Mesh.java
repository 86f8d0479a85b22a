package org.daeti.mesh;

import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Tissue geometry in cm. The arrays are shared, never changed.
 *
 * @param coordinates x, y, z of each node
 * @param elements the elements of the highest dimension, of either orientation, none collapsed
 * @param nodeIds each node's number in the user's file
 * @param labels the named sets
 * @param fibers a unit x, y, z for each element, zero where it has none, if the mesh brought any
 * @param grid the regular structure, if this is a box in its natural numbering
 */
public record Mesh(
    double[] coordinates,
    Elements elements,
    long[] nodeIds,
    Labels labels,
    double @Nullable [] fibers,
    @Nullable Grid grid) {

  /** A mesh without sets or fibers, its nodes numbered from 0. */
  public static Mesh of(double[] coordinates, Elements elements) {
    long[] ids = LongStream.range(0, coordinates.length / 3).toArray();
    return new Mesh(coordinates, elements, ids, Labels.NONE, null, null);
  }

  public int nodeCount() {
    return nodeIds.length;
  }

  public int elementCount() {
    return elements.count();
  }

  /** The dimension of the elements, which may be less than that of the space they lie in. */
  public int dimension() {
    return elements.type(0).dimension();
  }

  public Vec3 position(int node) {
    return Vec3.at(coordinates, node);
  }
}
