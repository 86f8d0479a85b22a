package org.daeti.solver.reaction;

import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.compile.Kernel;

/** Reusable tiles into which scattered cells of one kind are packed. */
public final class WorkTiles {
  private final int kind;
  private final Kernel kernel;
  private final List<Tile> pool = new ArrayList<>();
  private int used;

  public WorkTiles(int kind, Kernel kernel) {
    this.kind = kind;
    this.kernel = kernel;
  }

  /** Reserves a lane for a node. Nodes must come in ascending order. */
  public void add(int node) {
    if (used == 0 || pool.get(used - 1).isFull()) {
      if (used == pool.size()) {
        pool.add(new Tile(kind, kernel));
      }
      pool.get(used++).count = 0;
    }
    Tile last = pool.get(used - 1);
    last.nodes[last.count++] = node;
  }

  public List<Tile> tiles() {
    return pool.subList(0, used);
  }

  boolean isEmpty() {
    return used == 0;
  }

  public void clear() {
    used = 0;
  }
}
