package org.daeti.mesh;

import java.util.stream.LongStream;
import org.daeti.input.BadInputException;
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

  /** The mean of an element's corners. */
  public Vec3 centroid(int element) {
    Vec3 sum = Vec3.ZERO;
    int corners = elements.type(element).corners();
    for (int corner = 0; corner < corners; corner++) {
      sum = sum.plus(position(elements.node(element, corner)));
    }
    return sum.times(1.0 / corners);
  }

  /** The box round the nodes that elements use. */
  public Bounds bounds() {
    return Bounds.of(coordinates, elements.usedNodes());
  }

  /** The mean length of the edges, each counted once. Takes a pass over the mesh. */
  public double meanEdge() {
    NodeGraph graph = NodeGraph.of(elements, nodeCount());
    double sum = 0;
    for (int node = 0; node < nodeCount(); node++) {
      for (int i = graph.offsets()[node]; i < graph.offsets()[node + 1]; i++) {
        sum += position(node).distance(position(graph.neighbours()[i]));
      }
    }
    return sum / graph.neighbours().length;
  }

  /**
   * The ascending nodes of the node set, else the surface, else the element set with this name or
   * tag.
   *
   * @throws BadInputException if there is none, listing those there are
   */
  public int[] nodesOf(String label) {
    String name = labels.resolve(label);
    int[] nodes = labels.nodeSets().get(name);
    if (nodes != null) {
      return nodes;
    }
    Elements surface = labels.surfaces().get(name);
    return (surface != null ? surface : elements.select(elementsOf(name))).usedNodes();
  }

  /**
   * The ascending elements of the element set with this name or tag, else those that have all their
   * corners among {@link #nodesOf} it.
   */
  public int[] elementsOf(String label) {
    int[] set = labels.elementSets().get(labels.resolve(label));
    return set != null ? set : elements.within(nodesOf(label));
  }

  /**
   * The faces of the surface with this name or tag, else the boundary faces that have all their
   * corners among {@link #nodesOf} it.
   */
  public Elements surfaceOf(String label) {
    Elements surface = labels.surfaces().get(labels.resolve(label));
    if (surface != null) {
      return surface;
    }
    Elements faces = Boundary.of(this).faces();
    return faces.select(faces.within(nodesOf(label)));
  }

  public Mesh withLabels(Labels newLabels) {
    return new Mesh(coordinates, elements, nodeIds, newLabels, fibers, grid);
  }

  public Mesh withFibers(double @Nullable [] newFibers) {
    return new Mesh(coordinates, elements, nodeIds, labels, newFibers, grid);
  }
}
