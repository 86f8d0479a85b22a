package org.daeti.mesh;

import java.util.Locale;
import java.util.stream.LongStream;
import org.daeti.input.BadInputException;

/**
 * The regular structure of a box mesh that starts at the origin. Nodes and elements are numbered
 * with x running fastest, then y, then z.
 *
 * @param cellsY 0 in one dimension
 * @param cellsZ 0 in one or two dimensions
 * @param spacing the edge lengths of every element; 0 along an axis without cells
 */
public record Grid(int cellsX, int cellsY, int cellsZ, Vec3 spacing) {
  /** Forgives the rounding in quotients such as 0.3 / 0.1. */
  private static final double ROUNDING = 1e-9;

  /** The corners of all elements, and the coordinates, must each fit in one array. */
  private static final long MAX_NODES = 250_000_000;

  /**
   * The grid with floor(size / spacing) cells a side, stretched to fill the size. Builds nothing.
   *
   * @param size the box's 1, 2 or 3 sides in cm
   * @throws BadInputException if a side holds no cell, or more than can be counted
   */
  public static Grid fit(double[] size, double spacing) {
    if (size.length < 1 || size.length > 3) {
      throw new BadInputException("a box has 1, 2 or 3 sides, not " + size.length);
    }
    int[] cells = new int[3];
    double[] edges = new double[3];
    for (int axis = 0; axis < size.length; axis++) {
      double count = Math.floor(size[axis] / spacing * (1 + ROUNDING));
      if (!(spacing > 0 && count >= 1 && count < Integer.MAX_VALUE)) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "a spacing of %.4g cm does not suit a side of %.4g cm; %s",
                spacing,
                size[axis],
                count >= 1 && spacing > 0
                    ? "it gives too many cells, so raise it"
                    : "it must be above 0 and no longer than the side"));
      }
      cells[axis] = (int) count;
      edges[axis] = size[axis] / count;
    }
    return new Grid(cells[0], cells[1], cells[2], Vec3.at(edges, 0));
  }

  public int dimension() {
    return cellsZ > 0 ? 3 : cellsY > 0 ? 2 : 1;
  }

  /** The number of nodes, or {@link Long#MAX_VALUE} if there are more. */
  public long nodeCount() {
    return product(cellsX + 1L, cellsY + 1L, cellsZ + 1L);
  }

  /** The number of elements, or {@link Long#MAX_VALUE} if there are more. */
  public long elementCount() {
    return product(cellsX, Math.max(cellsY, 1), Math.max(cellsZ, 1));
  }

  /** The box as lines, quadrilaterals or hexahedra. */
  public Mesh mesh() {
    if (nodeCount() > MAX_NODES) {
      throw new BadInputException(
          "a box of "
              + nodeCount()
              + " nodes is over the limit of "
              + MAX_NODES
              + "; raise the spacing");
    }
    int row = cellsX + 1;
    int layer = row * (cellsY + 1);
    int nodes = (int) nodeCount();
    double[] coordinates = new double[3 * nodes];
    for (int node = 0; node < nodes; node++) {
      int y = node % layer / row;
      int z = node / layer;
      new Vec3((node % row) * spacing.x(), y * spacing.y(), z * spacing.z())
          .store(coordinates, node);
    }
    long[] ids = LongStream.range(0, nodes).toArray();
    return new Mesh(coordinates, elements(row, layer), ids, Labels.NONE, null, this);
  }

  private Elements elements(int row, int layer) {
    ElementType type =
        switch (dimension()) {
          case 1 -> ElementType.LINE;
          case 2 -> ElementType.QUADRILATERAL;
          default -> ElementType.HEXAHEDRON;
        };
    int[] steps = {0, 1, row + 1, row, layer, layer + 1, layer + row + 1, layer + row};
    int[] corners = new int[(int) elementCount() * type.corners()];
    int next = 0;
    for (int z = 0; z < Math.max(cellsZ, 1); z++) {
      for (int y = 0; y < Math.max(cellsY, 1); y++) {
        for (int x = 0; x < cellsX; x++) {
          for (int corner = 0; corner < type.corners(); corner++) {
            corners[next++] = x + y * row + z * layer + steps[corner];
          }
        }
      }
    }
    return Elements.of(type, corners);
  }

  private static long product(long x, long y, long z) {
    return x * y > Long.MAX_VALUE / z ? Long.MAX_VALUE : x * y * z;
  }
}
