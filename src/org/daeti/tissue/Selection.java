package org.daeti.tissue;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;

/**
 * A part of a mesh. The arrays ascend, and are never changed.
 *
 * @param elements those that have all their corners among {@code nodes}; of a tag, its own alone
 */
public record Selection(int[] nodes, int[] elements) {
  /** Narrows a mesh down, one condition after another. */
  public static final class Builder {
    /** In cm. Keeps rounding from moving a node off the end of an interval. */
    private static final double ROUNDING = 1e-9;

    /** The same for coordinates that were saved in single precision, as a share of their size. */
    private static final double SINGLE_PRECISION = 2e-7;

    private final Mesh mesh;
    private final BitSet nodes = new BitSet();
    private final BitSet elements = new BitSet();

    public Builder(Mesh mesh) {
      this.mesh = mesh;
      nodes.set(0, mesh.nodeCount());
      elements.set(0, mesh.elementCount());
    }

    /** Keeps the nodes with a coordinate (0 to 2) in an interval, ends included. */
    public void between(int axis, double low, double high) {
      double[] xyz = mesh.coordinates();
      keep(
          node ->
              xyz[3 * node + axis] >= low - slack(low)
                  && xyz[3 * node + axis] <= high + slack(high));
    }

    public void inSphere(Vec3 center, double radius) {
      double reach = radius + slack(center.length() + radius);
      keep(node -> mesh.position(node).distance(center) <= reach);
    }

    /** Keeps the nodes that are in a set, or within a distance of one that is. */
    public void near(int[] set, double distance) {
      if (distance == 0 || set.length == 0) {
        keep(Indices.bits(set)::get);
        return;
      }
      NodeIndex index = new NodeIndex(mesh.coordinates(), set);
      double reach = distance + slack(distance);
      // Nodes come in order of place, so the member that was near the last one often spares a
      // search.
      int[] witness = {set[0]};
      keep(
          node -> {
            Vec3 position = mesh.position(node);
            if (position.distance(mesh.position(witness[0])) <= reach) {
              return true;
            }
            if (index.within(position, reach).length == 0) {
              return false;
            }
            witness[0] = index.nearest(position);
            return true;
          });
    }

    /** Keeps a set of elements and their nodes. */
    public void inElements(int[] set) {
      elements.and(Indices.bits(set));
      near(mesh.elements().select(set).usedNodes(), 0);
    }

    public Selection build() {
      return new Selection(
          nodes.stream().toArray(),
          elements.stream()
              .filter(element -> mesh.elements().allCorners(element, nodes::get))
              .toArray());
    }

    private void keep(IntPredicate test) {
      for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
        nodes.set(node, test.test(node));
      }
    }

    private static double slack(double size) {
      return ROUNDING + SINGLE_PRECISION * Math.abs(size);
    }
  }
}
