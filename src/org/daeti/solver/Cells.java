package org.daeti.solver;

import static org.daeti.cell.compile.Kernel.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.daeti.cell.compile.Kernel;

/** The state of every cell, in its home tile. Tiles go by kind, and within a kind by node. */
final class Cells {
  private static final int NONE_DIVERGED = Integer.MAX_VALUE;

  private final Monodomain problem;
  private final List<Tile> tiles = new ArrayList<>();
  private final int[] slotOfNode;
  private final AtomicInteger firstDiverged = new AtomicInteger(NONE_DIVERGED);

  Cells(Monodomain problem) {
    this.problem = problem;
    slotOfNode = new int[problem.nodeCount()];
    Arrays.fill(slotOfNode, -1);
    for (int kind = 0; kind < problem.kinds().size(); kind++) {
      Tile tile = null;
      for (int node = 0; node < slotOfNode.length; node++) {
        if (problem.kindOfNode()[node] == kind) {
          if (tile == null || tile.isFull()) {
            tile = new Tile(kind, kernel(kind));
            tiles.add(tile);
          }
          slotOfNode[node] = (tiles.size() - 1) * TILE + tile.count;
          tile.add(node, problem.kinds().get(kind).initialState());
        }
      }
    }
  }

  List<Tile> tiles() {
    return tiles;
  }

  int kindCount() {
    return problem.kinds().size();
  }

  Kernel kernel(int kind) {
    return problem.kinds().get(kind).kernel();
  }

  double[] initialPotential() {
    double[] v = new double[slotOfNode.length];
    Arrays.setAll(
        v, node -> problem.kinds().get(Math.max(0, problem.kindOfNode()[node])).initialState()[0]);
    return v;
  }

  /** Fills a work tile, whose nodes are set, with copies of their cells. */
  void gather(Tile work) {
    exchange(work, true);
  }

  /** Brings a work tile's cells back home. */
  void scatter(Tile work) {
    exchange(work, false);
  }

  /** Notes a diverged cell, if the tile has one. Safe from any thread. */
  void inspect(Tile tile) {
    int node = tile.firstDiverged();
    if (node >= 0) {
      firstDiverged.accumulateAndGet(node, Math::min);
    }
  }

  /** Throws if {@link #inspect} has found a diverged cell. */
  void requireFinite(double time) {
    if (firstDiverged.get() != NONE_DIVERGED) {
      throw new DivergenceException(time, problem.mesh().position(firstDiverged.get()));
    }
  }

  private void exchange(Tile work, boolean gathering) {
    int lanes;
    for (int lane = 0; lane < work.count; lane += lanes) {
      int slot = slotOfNode[work.nodes[lane]];
      int most = Math.min(work.count - lane, TILE - slot % TILE);
      lanes = 1;
      while (lanes < most && slotOfNode[work.nodes[lane + lanes]] == slot + lanes) {
        lanes++;
      }
      Tile home = tiles.get(slot / TILE);
      if (gathering) {
        home.copyLanes(slot % TILE, work, lane, lanes);
      } else {
        work.copyLanes(lane, home, slot % TILE, lanes);
      }
    }
  }
}
