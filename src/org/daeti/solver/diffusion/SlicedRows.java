package org.daeti.solver.diffusion;

import static org.daeti.solver.diffusion.Slices.HEIGHT;

import java.util.stream.IntStream;

/** The diffusion operator of an unstructured mesh, as {@link Slices}. */
final class SlicedRows implements Rows {
  private final DiffusionRows matrix;
  private final Slices slices;

  SlicedRows(DiffusionRows matrix) {
    this.matrix = matrix;
    slices = new Slices(matrix, IntStream.range(0, matrix.size()).toArray());
  }

  @Override
  public void step(double[] from, double[] to, double[] source, double dt, int start, int end) {
    int firstWhole = Math.min(end, (start + HEIGHT - 1) / HEIGHT * HEIGHT);
    int endWhole = Math.max(firstWhole, end / HEIGHT * HEIGHT);
    matrix.step(from, to, source, dt, start, firstWhole);
    slices.step(from, to, source, dt, firstWhole / HEIGHT, endWhole / HEIGHT);
    matrix.step(from, to, source, dt, endWhole, end);
  }

  @Override
  public Patch patch(int[] rows) {
    return new Slices(matrix, rows);
  }

  @Override
  public long bytes() {
    return slices.bytes();
  }
}
