package org.daeti.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Elements of any mix of types. The arrays are shared, never changed.
 *
 * @param types the type of each element
 * @param offsets where each element's corners start in {@code corners}, and their total at the end
 * @param corners node indices
 */
public record Elements(ElementType[] types, int[] offsets, int[] corners) {
  /** Elements that all have one type. */
  public static Elements of(ElementType type, int[] corners) {
    ElementType[] types = new ElementType[corners.length / type.corners()];
    Arrays.fill(types, type);
    int[] offsets = new int[types.length + 1];
    Arrays.setAll(offsets, element -> element * type.corners());
    return new Elements(types, offsets, corners);
  }

  public int count() {
    return types.length;
  }

  public ElementType type(int element) {
    return types[element];
  }

  /** The node at one corner of an element. */
  public int node(int element, int corner) {
    return corners[offsets[element] + corner];
  }

  /** The nodes at all corners of an element. */
  public int[] nodes(int element) {
    return Arrays.copyOfRange(corners, offsets[element], offsets[element + 1]);
  }

  /** The nodes of one of an element's faces. */
  public int[] faceNodes(int element, int face) {
    int[] nodes = new int[types[element].faceType(face).corners()];
    Arrays.setAll(nodes, i -> node(element, types[element].faceCorner(face, i)));
    return nodes;
  }

  /** Whether the node at every corner of an element passes a test. */
  public boolean allCorners(int element, IntPredicate test) {
    for (int i = offsets[element]; i < offsets[element + 1]; i++) {
      if (!test.test(corners[i])) {
        return false;
      }
    }
    return true;
  }

  /** The nodes that any element uses, ascending. */
  public int[] usedNodes() {
    return Indices.bits(corners).stream().toArray();
  }

  /** The elements that have all their corners among the given nodes. */
  public int[] within(int[] nodes) {
    BitSet inside = Indices.bits(nodes);
    return IntStream.range(0, count()).filter(e -> allCorners(e, inside::get)).toArray();
  }

  /** The given elements, in the given order. */
  public Elements select(int[] chosen) {
    ElementType[] newTypes = new ElementType[chosen.length];
    int[] newOffsets = new int[chosen.length + 1];
    for (int i = 0; i < chosen.length; i++) {
      newTypes[i] = types[chosen[i]];
      newOffsets[i + 1] = newOffsets[i] + newTypes[i].corners();
    }
    int[] newCorners = new int[newOffsets[chosen.length]];
    for (int i = 0; i < chosen.length; i++) {
      System.arraycopy(
          corners, offsets[chosen[i]], newCorners, newOffsets[i], newTypes[i].corners());
    }
    return new Elements(newTypes, newOffsets, newCorners);
  }

  /** The same elements on other node numbers. */
  public Elements renumbered(IntUnaryOperator newNode) {
    int[] newCorners = new int[corners.length];
    for (int i = 0; i < corners.length; i++) {
      newCorners[i] = newNode.applyAsInt(corners[i]);
    }
    return new Elements(types, offsets, newCorners);
  }

  /** Collects elements one at a time. */
  public static final class Builder {
    private final List<ElementType> types = new ArrayList<>();
    private final IntArrayList corners = new IntArrayList();

    /** Adds an element on the first {@code type.corners()} of these nodes. */
    public Builder add(ElementType type, int... nodes) {
      types.add(type);
      corners.addElements(corners.size(), nodes, 0, type.corners());
      return this;
    }

    public int count() {
      return types.size();
    }

    public Elements build() {
      int[] offsets = new int[types.size() + 1];
      for (int element = 0; element < types.size(); element++) {
        offsets[element + 1] = offsets[element] + types.get(element).corners();
      }
      return new Elements(types.toArray(ElementType[]::new), offsets, corners.toIntArray());
    }
  }
}
