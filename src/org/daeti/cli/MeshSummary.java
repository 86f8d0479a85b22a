package org.daeti.cli;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.daeti.fem.Conductivity;
import org.daeti.fem.Discretisation;
import org.daeti.fem.Slivers;
import org.daeti.fem.Softening;
import org.daeti.mesh.Bounds;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Labels;
import org.daeti.mesh.Measures;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * What {@code daeti mesh} tells. The components are the keys of its JSON, so their names stay.
 *
 * @param nodes those that elements use
 * @param dtStableMs as a run has it, with slivers softened
 * @param dtStableMedianMs the step that half of the nodes allow
 */
record MeshSummary(
    int nodes,
    int unusedNodes,
    int elements,
    int dimension,
    Map<String, Integer> elementTypes,
    List<Double> minCm,
    List<Double> maxCm,
    @Nullable Double lengthCm,
    @Nullable Double areaCm2,
    @Nullable Double volumeCm3,
    double meanEdgeCm,
    double maxEdgeCm,
    double qualityMin,
    double qualityMedian,
    boolean fibers,
    List<Label> sets,
    double dtStableMs,
    double dtStableMedianMs,
    List<Limit> limitingElements,
    List<String> notes,
    List<String> warnings) {
  private static final int LIMITS = 5;

  /** A set under all its names, and how many nodes, elements or faces it has. */
  record Label(List<String> names, String kind, int count) {}

  /** The thinnest element at a node that allows only a short step, known by its nodes' numbers. */
  record Limit(double dtStableMs, double quality, List<Double> centerCm, List<Long> nodes) {}

  static MeshSummary of(
      Mesh mesh, Conductivity conductivity, List<String> notes, List<String> warnings) {
    Elements elements = mesh.elements();
    double[] xyz = mesh.coordinates();
    Map<String, Integer> types = new TreeMap<>();
    for (ElementType type : ElementType.values()) {
      int count = (int) Arrays.stream(elements.types()).filter(type::equals).count();
      if (count > 0) {
        types.put(type.name().toLowerCase(Locale.ROOT), count);
      }
    }
    double size = 0;
    double maxEdge = 0;
    double[] quality = new double[elements.count()];
    for (int element = 0; element < quality.length; element++) {
      size += Measures.signedSize(xyz, elements, element);
      maxEdge = Math.max(maxEdge, Measures.longestEdge(xyz, elements, element));
      quality[element] = Measures.quality(xyz, elements, element);
    }
    Discretisation diffusion = Slivers.assemble(mesh, conductivity);
    Softening softening = diffusion.softening();
    List<String> allWarnings = new ArrayList<>(warnings);
    if (softening != null) {
      allWarnings.add(softening.warning());
    }
    double[] steps = new double[mesh.nodeCount()];
    Arrays.setAll(steps, diffusion::stableStep);
    int[] nodes = elements.usedNodes();
    IntArrays.mergeSort(nodes, (a, b) -> Double.compare(steps[a], steps[b]));
    List<Limit> limits = limits(mesh, nodes, steps, quality);
    Arrays.sort(quality);
    Bounds bounds = mesh.bounds();
    return new MeshSummary(
        nodes.length,
        mesh.nodeCount() - nodes.length,
        elements.count(),
        mesh.dimension(),
        types,
        listed(bounds.min()),
        listed(bounds.max()),
        mesh.dimension() == 1 ? size : null,
        mesh.dimension() == 2 ? size : null,
        mesh.dimension() == 3 ? size : null,
        mesh.meanEdge(),
        maxEdge,
        quality[0],
        quality[quality.length / 2],
        mesh.fibers() != null,
        labels(mesh),
        steps[nodes[0]],
        steps[nodes[nodes.length / 2]],
        limits,
        notes,
        allWarnings);
  }

  private static List<Label> labels(Mesh mesh) {
    List<Label> labels = new ArrayList<>();
    Labels all = mesh.labels();
    addLabels(all.elementSets(), "elements", set -> set, set -> set.length, labels);
    addLabels(all.surfaces(), "faces", Elements::corners, Elements::count, labels);
    addLabels(all.nodeSets(), "nodes", set -> set, set -> set.length, labels);
    return labels;
  }

  private static <T> void addLabels(
      Map<String, T> sets,
      String kind,
      Function<T, int[]> members,
      ToIntFunction<T> count,
      List<Label> labels) {
    Map<int[], Label> distinct = new TreeMap<>(Arrays::compare);
    sets.forEach(
        (name, set) -> {
          Label label =
              distinct.computeIfAbsent(
                  members.apply(set),
                  unused -> new Label(new ArrayList<>(), kind, count.applyAsInt(set)));
          if (label.names().isEmpty()) {
            labels.add(label);
          }
          label.names().add(name);
        });
  }

  /** One sliver limits all its nodes, so those of an element that is listed are passed over. */
  private static List<Limit> limits(Mesh mesh, int[] byStep, double[] steps, double[] quality) {
    List<Limit> limits = new ArrayList<>();
    BitSet explained = new BitSet();
    for (int i = 0; i < byStep.length && limits.size() < LIMITS; i++) {
      int node = byStep[i];
      if (!explained.get(node)) {
        int thinnest =
            IntStream.range(0, mesh.elementCount())
                .filter(element -> !mesh.elements().allCorners(element, corner -> corner != node))
                .reduce((a, b) -> thickness(mesh, b) < thickness(mesh, a) ? b : a)
                .orElseThrow();
        int[] corners = mesh.elements().nodes(thinnest);
        Arrays.stream(corners).forEach(explained::set);
        List<Long> ids = Arrays.stream(corners).mapToObj(n -> mesh.nodeIds()[n]).toList();
        limits.add(new Limit(steps[node], quality[thinnest], listed(mesh.centroid(thinnest)), ids));
      }
    }
    return limits;
  }

  private static double thickness(Mesh mesh, int element) {
    double edge = Measures.longestEdge(mesh.coordinates(), mesh.elements(), element);
    return Measures.signedSize(mesh.coordinates(), mesh.elements(), element)
        / StrictMath.pow(edge, mesh.dimension() - 1);
  }

  private static List<Double> listed(Vec3 point) {
    return List.of(point.x(), point.y(), point.z());
  }
}
