package org.daeti.solver.reaction;

import static org.daeti.cell.compile.Kernel.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Monodomain;

/** The state of every cell, in its home tile. Tiles go by kind, and within a kind by node. */
public final class Cells {

  private final Monodomain problem;
  private final List<Tile> tiles = new ArrayList<>();
  private final int[] slotOfNode;

  public Cells(Monodomain problem) {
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

  public List<Tile> tiles() {
    return tiles;
  }

  /** The index of the home tile of a node that has a cell. */
  public int tileOf(int node) {
    return slotOfNode[node] / TILE;
  }

  public int kindCount() {
    return problem.kinds().size();
  }

  public Kernel kernel(int kind) {
    return problem.kinds().get(kind).kernel();
  }

  public double[] initialPotential() {
    double[] v = new double[slotOfNode.length];
    Arrays.setAll(
        v, node -> problem.kinds().get(Math.max(0, problem.kindOfNode()[node])).initialState()[0]);
    return v;
  }

  /** Fills a work tile, whose nodes are set, with copies of their cells. */
  public void gather(Tile work) {
    copy(work, true);
  }

  /** Brings a work tile's cells back home. */
  public void scatter(Tile work) {
    copy(work, false);
  }

  private void copy(Tile work, boolean gathering) {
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
