package org.daeti.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.daeti.input.BadInputException;

/**
 * Uniform refinement: each level halves every edge. The mesh's own nodes keep their index and id,
 * and new ones are numbered on from the highest id. Sets, surfaces and fibers are carried along.
 */
public final class Refinement {
  /** The edges of all elements must fit in one array. */
  private static final long MAX_ELEMENTS = 150_000_000;

  /** The counts of a mesh; {@link Long#MAX_VALUE} stands for any more. */
  public record Size(long nodes, long elements) {}

  private Refinement() {}

  /** How often the mesh's mean edge must be halved to be no longer than the given one. */
  public static int levelsFor(Mesh mesh, double maxMeanEdge) {
    int levels = 0;
    for (double edge = mesh.meanEdge(); edge > maxMeanEdge * (1 + 1e-9) && edge > 0; edge /= 2) {
      levels++;
    }
    return levels;
  }

  /** The size that {@link #refine} would give, without refining. Unused nodes are not counted. */
  public static Size predict(Mesh mesh, int levels) {
    if (levels == 0) {
      return new Size(mesh.elements().usedNodes().length, mesh.elementCount());
    }
    Census census = Census.of(mesh);
    for (int level = 0; level < levels && census.nodes() < Long.MAX_VALUE; level++) {
      census = census.refined();
    }
    return new Size((long) census.nodes(), (long) census.elements(mesh.dimension()));
  }

  /**
   * The mesh after so many levels.
   *
   * @throws BadInputException if it would have more than 150 million elements
   */
  public static Mesh refine(Mesh mesh, int levels) {
    if (mesh.elementCount() * StrictMath.pow(2, (double) levels * mesh.dimension())
        > MAX_ELEMENTS) {
      throw new BadInputException(
          "refining "
              + levels
              + " times gives more than the limit of "
              + MAX_ELEMENTS
              + " elements; ask for a coarser mesh");
    }
    Mesh refined = mesh;
    for (int level = 0; level < levels; level++) {
      refined = halve(refined);
    }
    return refined;
  }

  private static Mesh halve(Mesh mesh) {
    Midpoints midpoints = new Midpoints(mesh);
    double[] coordinates = midpoints.coordinates();
    Subdivision subdivision = new Subdivision(midpoints, coordinates);
    int[] firstChild = new int[mesh.elementCount() + 1];
    for (int parent = 0; parent < mesh.elementCount(); parent++) {
      firstChild[parent + 1] =
          firstChild[parent] + Subdivision.childCount(mesh.elements().type(parent));
    }

    Labels old = mesh.labels();
    Map<String, int[]> elementSets = new LinkedHashMap<>();
    old.elementSets().forEach((name, set) -> elementSets.put(name, children(set, firstChild)));
    Map<String, Elements> surfaces = new LinkedHashMap<>();
    old.surfaces().forEach((name, faces) -> surfaces.put(name, subdivision.split(faces)));

    long[] ids = Arrays.copyOf(mesh.nodeIds(), midpoints.nodeCount());
    long lastId = Arrays.stream(mesh.nodeIds()).max().orElse(0);
    for (int node = mesh.nodeCount(); node < ids.length; node++) {
      ids[node] = ++lastId;
    }
    double[] fibers = mesh.fibers();
    return new Mesh(
        coordinates,
        subdivision.split(mesh.elements()),
        ids,
        new Labels(nodeSets(mesh, midpoints, subdivision), elementSets, surfaces),
        fibers == null ? null : inherit(fibers, firstChild),
        null);
  }

  private static int[] children(int[] parents, int[] firstChild) {
    return Arrays.stream(parents)
        .flatMap(parent -> IntStream.range(firstChild[parent], firstChild[parent + 1]))
        .toArray();
  }

  private static double[] inherit(double[] fibers, int[] firstChild) {
    double[] inherited = new double[3 * firstChild[firstChild.length - 1]];
    for (int parent = 0; parent < firstChild.length - 1; parent++) {
      for (int child = firstChild[parent]; child < firstChild[parent + 1]; child++) {
        System.arraycopy(fibers, 3 * parent, inherited, 3 * child, 3);
      }
    }
    return inherited;
  }

  /**
   * A new node joins a set that holds all the nodes it lies between. A set that marks a surface
   * stays on the surface, although an edge through the tissue may join two of its nodes.
   */
  private static Map<String, int[]> nodeSets(
      Mesh mesh, Midpoints midpoints, Subdivision subdivision) {
    Map<String, int[]> sets = new LinkedHashMap<>();
    if (mesh.labels().nodeSets().isEmpty()) {
      return sets;
    }
    BitSet skin = Indices.bits(subdivision.split(Boundary.of(mesh).faces()).corners());
    mesh.labels()
        .nodeSets()
        .forEach(
            (name, set) -> {
              BitSet nodes = midpoints.spannedBy(Indices.bits(set));
              if (Arrays.stream(set).allMatch(skin::get) && !fillsElements(mesh, set)) {
                nodes.and(skin);
              }
              sets.put(name, nodes.stream().toArray());
            });
    return sets;
  }

  /** Whether most elements at a set's nodes lie wholly in it, as in a wall one element thick. */
  private static boolean fillsElements(Mesh mesh, int[] set) {
    Elements elements = mesh.elements();
    BitSet inside = Indices.bits(set);
    long touched =
        IntStream.range(0, elements.count())
            .filter(element -> !elements.allCorners(element, node -> !inside.get(node)))
            .count();
    return 2L * elements.within(set).length > touched;
  }
}
