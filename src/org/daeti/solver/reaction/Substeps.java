package org.daeti.solver.reaction;

import java.util.Arrays;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Checkpoint;

/** Decides in how many substeps each cell takes a reaction step. */
public interface Substeps {
  /** Every cell takes the step whole. */
  Substeps NONE = (tile, v, counts) -> Arrays.fill(counts, 1);

  /**
   * Writes a count for each lane of a tile, given the potential {@code v} before the reaction.
   * Called once a step for each tile, from several threads.
   */
  void choose(Tile tile, double[] v, int[] counts);

  /** The kernel's stepper for substeps of {@code dt} ms. */
  default Kernel.Stepper stepper(Kernel kernel, double dt) {
    return kernel.stepper(dt);
  }

  /** Takes the substeps on a tile that has been loaded with the potential {@code v}. */
  default void take(Kernel.Stepper stepper, Tile tile, int count, double[] v) {
    stepper.advance(tile.states, tile.count, count);
  }

  /** All of a home tile's cells have taken their substeps, from {@code v} to {@code result}. */
  default void taken(Tile tile, double[] v, double[] result) {}

  /** Names what this remembers of earlier steps. */
  default void addSections(Checkpoint checkpoint) {}
}
