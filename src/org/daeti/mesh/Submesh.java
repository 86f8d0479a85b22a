package org.daeti.mesh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A part of a mesh, or all of it in another order, with the way back. Node ids, sets and fibers are
 * carried along; a set that lies outside the part stays, empty.
 *
 * @param sourceNodes for each node of {@code mesh}, its index in the source
 * @param sourceElements for each element of {@code mesh}, its index in the source
 */
public record Submesh(Mesh mesh, int[] sourceNodes, int[] sourceElements) {
  /** The elements that pass a test and the nodes they use, in the source's order. May be empty. */
  public static Submesh of(Mesh source, IntPredicate keepElement) {
    int[] elements = IntStream.range(0, source.elementCount()).filter(keepElement).toArray();
    return gather(source, source.elements().select(elements).usedNodes(), elements);
  }

  /**
   * The mesh to compute on: no unused nodes, and neighbours close together in memory. A box is that
   * already, and keeps its order and its grid.
   */
  public static Submesh working(Mesh source) {
    if (source.grid() != null) {
      return new Submesh(
          source,
          IntStream.range(0, source.nodeCount()).toArray(),
          IntStream.range(0, source.elementCount()).toArray());
    }
    Elements elements = source.elements();
    int[] nodes = NodeGraph.of(elements, source.nodeCount()).reverseCuthillMcKee();
    int[] newNode = inverse(nodes, source.nodeCount());
    int[] firstNodes = new int[elements.count()];
    Arrays.fill(firstNodes, nodes.length);
    for (int element = 0; element < firstNodes.length; element++) {
      for (int i = elements.offsets()[element]; i < elements.offsets()[element + 1]; i++) {
        firstNodes[element] = Math.min(firstNodes[element], newNode[elements.corners()[i]]);
      }
    }
    return gather(source, nodes, Buckets.of(firstNodes, nodes.length).positions());
  }

  /** For each of the source's nodes, its index here, or -1 if it was left out. */
  public int[] nodesFromSource(int sourceNodeCount) {
    return inverse(sourceNodes, sourceNodeCount);
  }

  private static Submesh gather(Mesh source, int[] nodes, int[] elements) {
    int[] newNode = inverse(nodes, source.nodeCount());
    Map<String, Elements> surfaces = new LinkedHashMap<>();
    source
        .labels()
        .surfaces()
        .forEach(
            (name, faces) -> {
              int[] kept =
                  IntStream.range(0, faces.count())
                      .filter(face -> faces.allCorners(face, node -> newNode[node] >= 0))
                      .toArray();
              surfaces.put(name, faces.select(kept).renumbered(node -> newNode[node]));
            });
    Labels labels =
        new Labels(
            renumbered(source.labels().nodeSets(), newNode),
            renumbered(source.labels().elementSets(), inverse(elements, source.elementCount())),
            surfaces);
    double[] fibers = source.fibers();
    Mesh mesh =
        new Mesh(
            triples(source.coordinates(), nodes),
            source.elements().select(elements).renumbered(node -> newNode[node]),
            Arrays.stream(nodes).mapToLong(node -> source.nodeIds()[node]).toArray(),
            labels,
            fibers == null ? null : triples(fibers, elements),
            null);
    return new Submesh(mesh, nodes, elements);
  }

  private static Map<String, int[]> renumbered(Map<String, int[]> sets, int[] newIndex) {
    Map<String, int[]> result = new LinkedHashMap<>();
    sets.forEach(
        (name, set) ->
            result.put(
                name,
                Arrays.stream(set).map(i -> newIndex[i]).filter(i -> i >= 0).sorted().toArray()));
    return result;
  }

  private static double[] triples(double[] source, int[] chosen) {
    double[] result = new double[3 * chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      System.arraycopy(source, 3 * chosen[i], result, 3 * i, 3);
    }
    return result;
  }

  private static int[] inverse(int[] chosen, int count) {
    int[] inverse = new int[count];
    Arrays.fill(inverse, -1);
    for (int i = 0; i < chosen.length; i++) {
      inverse[chosen[i]] = i;
    }
    return inverse;
  }
}
