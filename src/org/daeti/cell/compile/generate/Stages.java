package org.daeti.cell.compile.generate;

/** One step of a model, as generated code. Public only so that the generated class can see it. */
public interface Stages {
  /** How many cells make one group, which is stepped by the same instructions. */
  int lanes();

  /**
   * Steps the cells of a tile from {@code from} up to {@code to}.
   *
   * @param scratch for each group in turn, its slots, each as wide as the group
   * @param uniforms the values that all cells share
   */
  void step(double[] tile, int from, int to, double[] scratch, double[] uniforms);
}
