package org.daeti.solver.reaction;

import static org.daeti.cell.compile.Kernel.STRIDE;
import static org.daeti.cell.compile.Kernel.TILE;

import java.util.Arrays;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.SavedState;

/** Up to {@link Kernel#TILE} cells of one kind, laid out for their kernel, and their nodes. */
public final class Tile {
  public final int kind;
  public final double[] states;
  public final int[] nodes = new int[TILE];
  public int count;
  private final int stimulusColumn;

  Tile(int kind, Kernel kernel) {
    this.kind = kind;
    this.states = kernel.newTile();
    this.stimulusColumn = kernel.states() * STRIDE;
  }

  boolean isFull() {
    return count == TILE;
  }

  void add(int node, double[] state) {
    setCell(count, state);
    nodes[count++] = node;
  }

  private void setCell(int lane, double[] state) {
    for (int s = 0; s < state.length; s++) {
      states[s * STRIDE + lane] = state[s];
    }
  }

  /** Copies the states and stimuli of cells that are neighbours in both tiles. */
  void copyLanes(int lane, Tile target, int targetLane, int lanes) {
    double[] to = target.states;
    if (lanes < 4) {
      for (int i = 0; i < lanes; i++) {
        for (int column = 0; column <= stimulusColumn; column += STRIDE) {
          to[column + targetLane + i] = states[column + lane + i];
        }
      }
    } else {
      for (int column = 0; column <= stimulusColumn; column += STRIDE) {
        System.arraycopy(states, column + lane, to, column + targetLane, lanes);
      }
    }
  }

  public void loadPotential(double[] v) {
    load(v, 0);
  }

  public void loadStimulus(double[] current) {
    load(current, stimulusColumn);
  }

  public void addToPotential(double[] byLane, double factor) {
    for (int lane = 0; lane < count; lane++) {
      states[lane] += factor * byLane[lane];
    }
  }

  public void clearStimulus() {
    Arrays.fill(states, stimulusColumn, states.length, 0);
  }

  /** Saves or restores the cells, one whole cell after another. */
  public void exchange(SavedState saved) {
    double[] cell = new double[stimulusColumn / STRIDE];
    for (int lane = 0; lane < count; lane++) {
      for (int s = 0; s < cell.length; s++) {
        cell[s] = states[s * STRIDE + lane];
      }
      saved.array(cell);
      setCell(lane, cell);
    }
  }

  public void storePotential(double[] v) {
    if (isContiguous()) {
      System.arraycopy(states, 0, v, nodes[0], count);
      return;
    }
    for (int lane = 0; lane < count; lane++) {
      v[nodes[lane]] = states[lane];
    }
  }

  private void load(double[] byNode, int column) {
    if (isContiguous()) {
      System.arraycopy(byNode, nodes[0], states, column, count);
      return;
    }
    for (int lane = 0; lane < count; lane++) {
      states[column + lane] = byNode[nodes[lane]];
    }
  }

  /** Nodes ascend, so the ends tell. */
  private boolean isContiguous() {
    return nodes[count - 1] - nodes[0] == count - 1;
  }
}
