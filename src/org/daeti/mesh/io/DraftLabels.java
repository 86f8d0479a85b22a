package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Labels;

/**
 * Sorts a file's sets by dimension: tissue into element sets, its faces into surfaces, and whatever
 * is lower into node sets.
 */
final class DraftLabels {
  private final Draft draft;
  private final Elements all;
  private final Mending mending;
  private final int[] firstElement;
  private final Map<String, int[]> nodeSets = new LinkedHashMap<>();
  private final Map<String, int[]> elementSets = new LinkedHashMap<>();
  private final Map<String, Elements> surfaces = new LinkedHashMap<>();

  private DraftLabels(Draft draft, Elements all, Mending mending) {
    this.draft = draft;
    this.all = all;
    this.mending = mending;
    firstElement = new int[draft.cellCount() + 1];
    draft.cells.forEach((int cell) -> firstElement[cell + 1]++);
    for (int cell = 0; cell < draft.cellCount(); cell++) {
      firstElement[cell + 1] += firstElement[cell];
    }
  }

  static Labels of(Draft draft, Elements all, Mending mending) {
    DraftLabels labels = new DraftLabels(draft, all, mending);
    draft.cellSets.forEach(labels::addCells);
    draft.nodeSets.forEach(
        (name, nodes) -> labels.addNodes(name, Indices.bits(nodes.toIntArray())));
    return new Labels(labels.nodeSets, labels.elementSets, labels.surfaces);
  }

  private void addCells(String name, IntArrayList set) {
    BitSet cells = Indices.bits(set.toIntArray());
    BitSet tissue = new BitSet();
    IntArrayList faces = new IntArrayList();
    BitSet nodes = new BitSet();
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      for (int element = firstElement[cell]; element < firstElement[cell + 1]; element++) {
        int below = mending.dimension - all.type(element).dimension();
        if (mending.placeOf[element] >= 0) {
          tissue.set(mending.placeOf[element]);
        } else if (below == 1) {
          faces.add(element);
        } else if (below > 1) {
          Arrays.stream(all.nodes(element)).forEach(nodes::set);
        }
      }
    }
    for (int i = 0; i < draft.points.size(); i += 2) {
      if (cells.get(draft.points.getInt(i))) {
        nodes.set(draft.points.getInt(i + 1));
      }
    }
    if (!tissue.isEmpty()) {
      elementSets.put(name, tissue.stream().toArray());
    }
    if (!faces.isEmpty()) {
      surfaces.put(name, all.select(faces.toIntArray()));
    }
    addNodes(name, nodes);
  }

  /** Tags are numbered anew in each dimension, and a curve's must not hide a surface's. */
  private void addNodes(String name, BitSet nodes) {
    if (!nodes.isEmpty()) {
      boolean hides = surfaces.containsKey(name) && name.matches("(.*=)?-?\\d+");
      nodeSets.put(hides ? "nodes:" + name : name, nodes.stream().toArray());
    }
  }
}
