package org.daeti.scenario.build;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.Points;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.Where;
import org.daeti.tissue.Selection;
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
    if (where.nodes() != null) {
      part.near(numbered(where.nodes()), where.within());
    }
    if (where.nodeSet() != null) {
      part.near(labelled("node_set", where.nodeSet()), where.within());
    }
    if (where.file() != null) {
      part.near(labelled("file", MeshSource.labelOf(where.file())), where.within());
    }
    if (where.surface() != null) {
      part.near(surface(where.surface()), where.within());
    }
    if (where.tag() != null) {
      tag(part, where.tag(), where.within());
    }
    return part.build();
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
    int[] elements = Faults.blame(path + ".tag", () -> mesh.elementsOf(tag));
    if (elements.length == 0) {
      part.near(labelled("tag", tag), within);
    } else if (within == 0) {
      part.inElements(elements);
    } else {
      part.near(mesh.elements().select(elements).usedNodes(), within);
    }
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
