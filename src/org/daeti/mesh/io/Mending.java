package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Measures;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Picks the tissue out of a file's elements: those of the highest dimension, each once, turned the
 * right way out, and without the collapsed ones.
 */
final class Mending {
  /** Flatter than this, an element has no size but for the rounding of its coordinates. */
  private static final double COLLAPSED_QUALITY = 1e-6;

  /** The file's elements that are tissue. */
  final IntArrayList kept = new IntArrayList();

  /** For each of the file's elements, the place in {@link #kept} of it or its twin, or -1. */
  final int[] placeOf;

  final int dimension;
  int lower;
  int inverted;
  int repeated;
  int collapsed;
  @Nullable Vec3 firstCollapsed;

  private final Elements all;

  /** An open hash table of places in {@link #kept}, plus 1, and the hash at each place. */
  private final int[] table;

  private final IntArrayList hashes = new IntArrayList();

  /** Turns the inverted ones among {@code all} in place. */
  Mending(double[] coordinates, Elements all) {
    this.all = all;
    dimension = Arrays.stream(all.types()).mapToInt(ElementType::dimension).max().orElse(0);
    table = new int[HashCommon.arraySize(all.count(), 0.7f)];
    placeOf = new int[all.count()];
    Arrays.fill(placeOf, -1);
    for (int element = 0; element < all.count(); element++) {
      if (all.type(element).dimension() < dimension) {
        lower++;
      } else if (Measures.quality(coordinates, all, element) < COLLAPSED_QUALITY) {
        if (collapsed++ == 0) {
          firstCollapsed = Vec3.at(coordinates, all.node(element, 0));
        }
      } else if (keep(element) && Measures.signedSize(coordinates, all, element) < 0) {
        inverted++;
        mirror(all.type(element), all.corners(), all.offsets()[element]);
      }
    }
  }

  /** Turns the solid whose corners start at {@code first} inside out. */
  static void mirror(ElementType type, int[] corners, int first) {
    int base = type == ElementType.PYRAMID || type == ElementType.HEXAHEDRON ? 4 : 3;
    for (int ring = first; ring + base <= first + type.corners(); ring += base) {
      int swapped = corners[ring + 1];
      corners[ring + 1] = corners[ring + base - 1];
      corners[ring + base - 1] = swapped;
    }
  }

  Elements elements() {
    return kept.size() == all.count() ? all : all.select(kept.toIntArray());
  }

  /** Keeps an element unless one on the same nodes is kept already, and tells which. */
  private boolean keep(int element) {
    int hash = 0;
    for (int i = all.offsets()[element]; i < all.offsets()[element + 1]; i++) {
      hash += HashCommon.murmurHash3(all.corners()[i] + 1);
    }
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int place = table[slot] - 1;
      if (hashes.getInt(place) == hash
          && Arrays.equals(sortedNodes(kept.getInt(place)), sortedNodes(element))) {
        placeOf[element] = place;
        repeated++;
        return false;
      }
    }
    placeOf[element] = kept.size();
    kept.add(element);
    hashes.add(hash);
    table[slot] = kept.size();
    return true;
  }

  private int[] sortedNodes(int element) {
    int[] nodes = all.nodes(element);
    Arrays.sort(nodes);
    return nodes;
  }
}
