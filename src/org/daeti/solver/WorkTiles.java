package org.daeti.solver;

import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.compile.Kernel;

/** Reusable tiles into which scattered cells of one kind are packed. */
final class WorkTiles {
  private final int kind;
  private final Kernel kernel;
  private final List<Tile> pool = new ArrayList<>();
  private int used;

  WorkTiles(int kind, Kernel kernel) {
    this.kind = kind;
    this.kernel = kernel;
  }

  /** Reserves a lane for a node. Nodes must come in ascending order. */
  void add(int node) {
    if (used == 0 || pool.get(used - 1).isFull()) {
      if (used == pool.size()) {
        pool.add(new Tile(kind, kernel));
      }
      pool.get(used++).count = 0;
    }
    Tile last = pool.get(used - 1);
    last.nodes[last.count++] = node;
  }

  List<Tile> tiles() {
    return pool.subList(0, used);
  }

  boolean isEmpty() {
    return used == 0;
  }

  void clear() {
    used = 0;
  }
}
