package org.daeti.scenario.build;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.Points;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.Where;
import org.daeti.tissue.Coverage;
import org.daeti.tissue.Selection;
import org.daeti.tissue.Volume;
import org.jspecify.annotations.Nullable;

/**
 * Finds the part of a mesh that a {@link Where} describes.
 *
 * @param path the key of the {@code where}, for messages
 */
record WhereQuery(Mesh mesh, @Nullable Heart heart, String path) {
  Selection select(Where where) {
    Selection.Builder part = new Selection.Builder(mesh);
    List<@Nullable List<Double>> intervals = Arrays.asList(where.x(), where.y(), where.z());
    for (int axis = 0; axis < 3; axis++) {
      List<Double> ends = intervals.get(axis);
      if (ends != null) {
        part.between(axis, ends.get(0), ends.get(1));
      }
    }
    if (where.sphere() != null) {
      part.inSphere(Points.of(where.sphere().center()), where.sphere().radius());
    }
    nodeSets(where).forEach(set -> part.near(set, where.within()));
    if (where.tag() != null) {
      tag(part, where.tag(), where.within());
    }
    return part.build();
  }

  /**
   * How an electrode lies on the mesh, or null if it has no volume: it is bare nodes, a surface, or
   * an interval without width.
   *
   * @param inside the nodes that {@link #select} finds
   */
  @Nullable Coverage cover(Where where, Conductivity conductivity, int[] inside) {
    List<Volume> parts = new ArrayList<>();
    List<@Nullable List<Double>> intervals = Arrays.asList(where.x(), where.y(), where.z());
    for (int axis = 0; axis < 3; axis++) {
      List<Double> ends = intervals.get(axis);
      if (ends != null) {
        parts.add(Volume.between(axis, ends.get(0), ends.get(1)));
      }
    }
    if (where.sphere() != null) {
      parts.add(Volume.ball(Points.of(where.sphere().center()), where.sphere().radius()));
    }
    List<int[]> sets = nodeSets(where);
    int[] tagged = where.tag() == null ? new int[0] : elements(where.tag());
    IntPredicate elements = element -> true;
    if (tagged.length > 0 && where.within() == 0) {
      elements = Indices.bits(tagged)::get;
    } else if (where.tag() != null) {
      sets.add(nodesOfTag(where.tag(), tagged));
    }
    if (!sets.isEmpty() && where.within() == 0) {
      return null;
    }
    sets.forEach(set -> parts.add(Volume.balls(mesh.coordinates(), set, where.within())));
    Coverage coverage = Coverage.of(mesh, conductivity, Volume.common(parts), elements, inside);
    return coverage.reached().length == 0 ? null : coverage;
  }

  /** All that are named but a tag. */
  private List<int[]> nodeSets(Where where) {
    List<int[]> sets = new ArrayList<>();
    if (where.nodes() != null) {
      sets.add(numbered(where.nodes()));
    }
    if (where.nodeSet() != null) {
      sets.add(labelled("node_set", where.nodeSet()));
    }
    if (where.file() != null) {
      sets.add(labelled("file", MeshSource.labelOf(where.file())));
    }
    if (where.surface() != null) {
      sets.add(surface(where.surface()));
    }
    return sets;
  }

  private int[] labelled(String key, String label) {
    return Faults.blame(path + "." + key, () -> mesh.nodesOf(label));
  }

  private int[] surface(String name) {
    int[] ofHeart = heart == null ? null : heart.surface(name);
    return ofHeart != null
        ? ofHeart
        : Faults.blame(path + ".surface", () -> mesh.surfaceOf(name)).usedNodes();
  }

  /** A tag is first of all a set of elements, but formats give surfaces tags as well. */
  private void tag(Selection.Builder part, String tag, double within) {
    int[] elements = elements(tag);
    if (elements.length > 0 && within == 0) {
      part.inElements(elements);
    } else {
      part.near(nodesOfTag(tag, elements), within);
    }
  }

  private int[] elements(String tag) {
    return Faults.blame(path + ".tag", () -> mesh.elementsOf(tag));
  }

  private int[] nodesOfTag(String tag, int[] elements) {
    return elements.length == 0
        ? labelled("tag", tag)
        : mesh.elements().select(elements).usedNodes();
  }

  private int[] numbered(List<Long> numbers) {
    LongLinkedOpenHashSet wanted = new LongLinkedOpenHashSet(numbers);
    int[] nodes =
        IntStream.range(0, mesh.nodeCount())
            .filter(node -> wanted.contains(mesh.nodeIds()[node]))
            .toArray();
    Arrays.stream(nodes).forEach(node -> wanted.remove(mesh.nodeIds()[node]));
    if (!wanted.isEmpty()) {
      var known = Arrays.stream(mesh.nodeIds()).summaryStatistics();
      throw new ScenarioException(
          path + ".nodes",
          "no element of the mesh has a node "
              + wanted.firstLong()
              + "; its numbers run from "
              + known.getMin()
              + " to "
              + known.getMax());
    }
    return nodes;
  }
}
