package org.daeti.solver;

import java.util.function.IntPredicate;

/**
 * Watches a simulation. Times are in ms, and {@code v} holds each node's potential in mV; it is the
 * solver's own array, to be neither changed nor kept. Only {@link #observeNodes} is called from
 * several threads.
 */
public interface Observer {
  /** The state at time 0. */
  default void start(double[] v) {}

  /**
   * The first {@code count} of {@code nodes} have reached {@code time}. Other nodes are shown by
   * other calls, possibly at once, and {@code v} is valid for these alone. Every node with a cell
   * is shown after each step, and under {@link Method#MULTIRATE} fast nodes also within it.
   */
  default void observeNodes(double time, double[] v, int[] nodes, int count) {}

  /** Within a step, the nodes that pass {@code isFast} have reached {@code time}. */
  default void observeSubstep(double time, double[] v, IntPredicate isFast) {}

  /** All nodes have reached {@code time}, and {@link #observeNodes} has seen them. */
  default void observeStep(double time, double[] v) {}

  /** Asked after each step; the run ends when any observer says so. */
  default boolean wantsToStop() {
    return false;
  }

  /**
   * Saves or restores, after {@link #start} and between steps, all that this has gathered. An
   * observer that keeps anything from step to step must implement it.
   */
  default void exchange(SavedState saved) {}

  /**
   * Names the section of a checkpoint that {@link #exchange} fills, and so is a stored format.
   * Before a class is renamed, it must override this to keep its old name. What it exchanges must
   * not change under one name. Observers with the same name are told apart by their order.
   */
  default String sectionName() {
    return getClass().getSimpleName();
  }

  /** The run has ended at {@code time}, without diverging. */
  default void finish(double time, double[] v) {}
}
