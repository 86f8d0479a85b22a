package org.daeti.mesh;

import java.util.Arrays;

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
}
