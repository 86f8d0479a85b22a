package org.daeti.mesh;

import java.util.BitSet;

/** Sets of nodes or elements, which meshes keep as arrays of indices. */
public final class Indices {
  private Indices() {}

  /** A new bit set with these indices set. */
  public static BitSet bits(int[] indices) {
    BitSet bits = new BitSet();
    for (int index : indices) {
      bits.set(index);
    }
    return bits;
  }
}
