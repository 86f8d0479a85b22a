package org.daeti.mesh.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.daeti.mesh.Vec3;

/** An instance of a part, or the model outside them. Each has its own numbers and set names. */
final class AbaqusScope {
  /** The nodes or the elements of a scope; sets hold their indices in the whole draft. */
  static final class Members {
    final Numbering ids = new Numbering();
    final Map<String, BitSet> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    int first;

    BitSet set(String name) {
      return sets.computeIfAbsent(name, unused -> new BitSet());
    }

    /** The index in the draft, or -1. */
    int indexOf(long id) {
      int local = ids.indexOf(id);
      return local < 0 ? -1 : first + local;
    }
  }

  /** Empty for the model itself. */
  final String name;

  final List<AbaqusBlock> blocks = new ArrayList<>();
  final Members nodes = new Members();
  final Members elements = new Members();

  /** A shift, then two points on an axis and the degrees to turn about it. */
  private final double[] placement = new double[10];

  private int placementLines;

  AbaqusScope(String name) {
    this.name = name;
  }

  Members members(boolean ofNodes) {
    return ofNodes ? nodes : elements;
  }

  List<AbaqusBlock> blocks(String keyword) {
    return blocks.stream().filter(block -> block.keyword().equals(keyword)).toList();
  }

  /** Reads a data line of *INSTANCE. */
  void readPlacement(Cursor in) {
    boolean shift = placementLines++ == 0 && in.wordsOnLine() <= 3;
    for (int i = shift ? 0 : 3; i < (shift ? 3 : placement.length); i++) {
      placement[i] = in.realOrZero("a number that places the instance");
    }
  }

  /** Where a point of the part lies in the assembly. */
  Vec3 place(Vec3 point) {
    Vec3 shifted = point.plus(Vec3.at(placement, 0));
    Vec3 origin = Vec3.at(placement, 1);
    return placement[9] == 0 ? shifted : origin.plus(turn(shifted.minus(origin)));
  }

  /** How a direction of the part lies in the assembly, by Rodrigues's formula. */
  Vec3 turn(Vec3 direction) {
    Vec3 axis = Vec3.at(placement, 2).minus(Vec3.at(placement, 1)).unit();
    double angle = StrictMath.toRadians(placement[9]);
    double cos = StrictMath.cos(angle);
    return direction
        .times(cos)
        .plus(axis.cross(direction).times(StrictMath.sin(angle)))
        .plus(axis.times(axis.dot(direction) * (1 - cos)));
  }
}
