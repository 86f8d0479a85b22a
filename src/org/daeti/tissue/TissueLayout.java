package org.daeti.tissue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Paints kinds of cell on nodes and diffusion on elements. Each stroke covers what was there, so
 * later regions win where they overlap and leave the rest alone.
 */
public final class TissueLayout {
  /** The kind of a node that only scar touches. */
  public static final int SCAR = -1;

  private final Mesh mesh;
  private final int[] kinds;
  private final Conductivity conductivity;
  private final BitSet scar = new BitSet();

  /**
   * Starts with one diffusivity everywhere.
   *
   * @param fibers a unit x, y, z for each element
   */
  public TissueLayout(Mesh mesh, double[] fibers, Diffusivity diffusivity) {
    this.mesh = mesh;
    kinds = new int[mesh.nodeCount()];
    conductivity =
        new Conductivity(new double[mesh.elementCount()], new double[mesh.elementCount()], fibers);
    Arrays.fill(conductivity.along(), diffusivity.along());
    Arrays.fill(conductivity.across(), diffusivity.across());
  }

  /** Gives some nodes the kinds that a function of the node chooses. */
  public void cells(int[] nodes, IntUnaryOperator kindOfNode) {
    for (int node : nodes) {
      kinds[node] = kindOfNode.applyAsInt(node);
    }
  }

  public void conduct(int[] elements, Diffusivity diffusivity) {
    for (int element : elements) {
      set(element, diffusivity.along(), diffusivity.across());
      scar.clear(element);
    }
  }

  /** Takes elements out of the tissue. The nodes on their rim keep their cells. */
  public void scar(int[] elements) {
    for (int element : elements) {
      set(element, 0, 0);
      scar.set(element);
    }
  }

  /**
   * Changes the diffusion of every element that touches one of some nodes, unless it is scar.
   *
   * @param along null keeps each element's own; likewise {@code anisotropy}
   */
  public void weakenAround(int[] nodes, @Nullable Double along, @Nullable Double anisotropy) {
    BitSet touched = Indices.bits(nodes);
    IntPredicate untouched = node -> !touched.get(node);
    for (int element = 0; element < mesh.elementCount(); element++) {
      double before = conductivity.along()[element];
      if (before > 0 && !mesh.elements().allCorners(element, untouched)) {
        double after = along == null ? before : along;
        set(
            element,
            after,
            after * (anisotropy == null ? conductivity.across()[element] / before : anisotropy));
      }
    }
  }

  public Conductivity conductivity() {
    return conductivity;
  }

  /** The kind at each node, or {@link #SCAR}. */
  public int[] kindOfNode() {
    if (scar.isEmpty()) {
      return kinds.clone();
    }
    int[] result = new int[kinds.length];
    Arrays.fill(result, SCAR);
    for (int element = scar.nextClearBit(0);
        element < mesh.elementCount();
        element = scar.nextClearBit(element + 1)) {
      for (int node : mesh.elements().nodes(element)) {
        result[node] = kinds[node];
      }
    }
    return result;
  }

  /** The conductivity of some elements, in their order. */
  public static Conductivity select(Conductivity all, int[] elements) {
    double[] fibers = new double[3 * elements.length];
    for (int i = 0; i < elements.length; i++) {
      Vec3.at(all.fibers(), elements[i]).store(fibers, i);
    }
    return new Conductivity(
        Arrays.stream(elements).mapToDouble(element -> all.along()[element]).toArray(),
        Arrays.stream(elements).mapToDouble(element -> all.across()[element]).toArray(),
        fibers);
  }

  private void set(int element, double along, double across) {
    conductivity.along()[element] = along;
    conductivity.across()[element] = across;
  }
}
