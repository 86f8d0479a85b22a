package org.daeti.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds points by position: a k-d tree, safe to share between threads. */
public final class NodeIndex {
  private static final int LEAF = 8;

  private final double[] coordinates;

  /** Each range has its splitting point in the middle, with the lower points before it. */
  private final int[] points;

  private final byte[] axes;

  /** An index of some of the x, y, z triples in {@code coordinates}. */
  public NodeIndex(double[] coordinates, int[] points) {
    this.coordinates = coordinates;
    this.points = points.clone();
    this.axes = new byte[points.length];
    split(0, points.length);
  }

  /** An index of all the x, y, z triples in {@code coordinates}. */
  public static NodeIndex of(double[] coordinates) {
    return new NodeIndex(coordinates, IntStream.range(0, coordinates.length / 3).toArray());
  }

  /** An index of the nodes that the mesh's elements use. */
  public static NodeIndex of(Mesh mesh) {
    return new NodeIndex(mesh.coordinates(), mesh.elements().usedNodes());
  }

  /** The nearest point, the lowest of several as near; -1 if the index is empty. */
  public int nearest(Vec3 position) {
    var search =
        new Search(position, Double.POSITIVE_INFINITY) {
          int nearest = -1;

          @Override
          void found(int point, double squared) {
            if (squared < squaredReach || point < nearest || nearest < 0) {
              squaredReach = squared;
              nearest = point;
            }
          }
        };
    search.visit(0, points.length);
    return search.nearest;
  }

  /** The points no further away than the radius, ascending. */
  public int[] within(Vec3 center, double radius) {
    IntArrayList inside = new IntArrayList();
    new Search(center, radius * radius) {
      @Override
      void found(int point, double squared) {
        inside.add(point);
      }
    }.visit(0, points.length);
    int[] sorted = inside.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private abstract class Search {
    private final double[] center;
    double squaredReach;

    Search(Vec3 center, double squaredReach) {
      this.center = new double[] {center.x(), center.y(), center.z()};
      this.squaredReach = squaredReach;
    }

    abstract void found(int point, double squared);

    void visit(int from, int to) {
      if (to - from <= LEAF) {
        for (int i = from; i < to; i++) {
          test(points[i]);
        }
        return;
      }
      int middle = (from + to) >>> 1;
      test(points[middle]);
      double beyond = center[axes[middle]] - coordinate(middle, axes[middle]);
      visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
      if (beyond * beyond <= squaredReach) {
        visit(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
      }
    }

    private void test(int point) {
      double squared = 0;
      for (int axis = 0; axis < 3; axis++) {
        double offset = coordinates[3 * point + axis] - center[axis];
        squared += offset * offset;
      }
      if (squared <= squaredReach) {
        found(point, squared);
      }
    }
  }

  private void split(int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    Vec3 size = Bounds.of(coordinates, Arrays.copyOfRange(points, from, to)).size();
    int axis = size.x() >= Math.max(size.y(), size.z()) ? 0 : size.y() >= size.z() ? 1 : 2;
    int middle = (from + to) >>> 1;
    select(from, to - 1, middle, axis);
    axes[middle] = (byte) axis;
    split(from, middle);
    split(middle + 1, to);
  }

  /** Hoare's selection: puts the point of the given rank in its place. */
  private void select(int first, int last, int rank, int axis) {
    while (first < last) {
      double pivot = coordinate(rank, axis);
      int up = first;
      int down = last;
      while (up <= down) {
        while (coordinate(up, axis) < pivot) {
          up++;
        }
        while (coordinate(down, axis) > pivot) {
          down--;
        }
        if (up <= down) {
          int swapped = points[up];
          points[up++] = points[down];
          points[down--] = swapped;
        }
      }
      first = down < rank ? up : first;
      last = rank < up ? down : last;
    }
  }

  private double coordinate(int position, int axis) {
    return coordinates[3 * points[position] + axis];
  }
}
