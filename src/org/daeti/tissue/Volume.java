package org.daeti.tissue;

import java.util.Arrays;
import java.util.List;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;

/** A part of space that, unlike a {@link Selection}, does not depend on any mesh. */
public interface Volume {
  /** In cm; negative inside. It may be nearer to 0 than the true distance to the surface. */
  double distance(Vec3 point);

  /** The same volume within a ball, where it may be simpler. */
  default Volume around(Vec3 center, double radius) {
    return this;
  }

  /** The points with a coordinate (0 to 2) in an interval. */
  static Volume between(int axis, double low, double high) {
    return point -> {
      double at = axis == 0 ? point.x() : axis == 1 ? point.y() : point.z();
      return Math.max(low - at, at - high);
    };
  }

  static Volume ball(Vec3 center, double radius) {
    return point -> point.distance(center) - radius;
  }

  /** Balls of one radius round some x, y, z triples. */
  static Volume balls(double[] coordinates, int[] centers, double radius) {
    NodeIndex index = new NodeIndex(coordinates, centers);
    return new Volume() {
      @Override
      public double distance(Vec3 point) {
        return point.distance(Vec3.at(coordinates, index.nearest(point))) - radius;
      }

      @Override
      public Volume around(Vec3 center, double reach) {
        Vec3[] near =
            Arrays.stream(index.within(center, radius + reach))
                .mapToObj(i -> Vec3.at(coordinates, i))
                .toArray(Vec3[]::new);
        return point -> {
          double least = Double.POSITIVE_INFINITY;
          for (Vec3 each : near) {
            least = Math.min(least, point.distance(each));
          }
          return least - radius;
        };
      }
    };
  }

  /** What all of some volumes have in common. */
  static Volume common(List<Volume> parts) {
    return new Volume() {
      @Override
      public double distance(Vec3 point) {
        double most = Double.NEGATIVE_INFINITY;
        for (Volume part : parts) {
          most = Math.max(most, part.distance(point));
        }
        return most;
      }

      @Override
      public Volume around(Vec3 center, double radius) {
        return common(parts.stream().map(part -> part.around(center, radius)).toList());
      }
    };
  }
}
