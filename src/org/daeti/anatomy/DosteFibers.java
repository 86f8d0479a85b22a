package org.daeti.anatomy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Rule-based fibers after Doste et al. (2019), doi:10.1002/cnm.3185.
 *
 * <p>A harmonic field that is -2 on the left endocardium, 1 on the right and 0 on the epicardium
 * gives each point a ventricle by its sign, so that two thirds of the septum are left, and a depth
 * by its size. Gradients give a local frame, in which the fiber is turned by that depth's angles.
 */
public final class DosteFibers {
  /** The share of a ventricle, nearest to the outflow valve, that takes on the tract's angles. */
  private static final double TRACT_SHARE = 0.15;

  private final Anatomy anatomy;
  private final FiberAngles angles;
  private final Gradient apexToBase;
  private final Gradient toLeft;
  private final Gradient toRight;

  private DosteFibers(Anatomy anatomy, FiberAngles angles) {
    this.anatomy = anatomy;
    this.angles = angles;
    apexToBase = new Gradient(anatomy.mesh(), anatomy.apexToBase());
    toLeft = new Gradient(anatomy.mesh(), anatomy.nearness(Side.LEFT));
    toRight = new Gradient(anatomy.mesh(), anatomy.nearness(Side.RIGHT));
  }

  /** A unit x, y, z for each element. */
  public static double[] of(Anatomy anatomy, FiberAngles angles) {
    DosteFibers rule = new DosteFibers(anatomy, angles);
    double[] fibers = new double[3 * anatomy.mesh().elementCount()];
    for (Side side : anatomy.surfaces().sides()) {
      Outflow outflow = rule.outflow(side);
      for (int element = 0; element < anatomy.mesh().elementCount(); element++) {
        if (rule.sideOf(element) == side) {
          rule.fiber(element, side, outflow).store(fibers, element);
        }
      }
    }
    return fibers;
  }

  /**
   * @param edge the inflow weight at which the tract ends
   */
  private record Outflow(Gradient toInflow, Gradient toOutflow, double[] weight, double edge) {}

  private @Nullable Outflow outflow(Side side) {
    Anatomy.Tract tract = anatomy.tract(side);
    if (tract == null) {
      return null;
    }
    Mesh mesh = anatomy.mesh();
    double[] weights =
        IntStream.range(0, mesh.elementCount())
            .filter(element -> sideOf(element) == side)
            .mapToDouble(element -> mean(tract.inflowWeight(), element))
            .toArray();
    Arrays.sort(weights);
    return new Outflow(
        new Gradient(mesh, tract.toInflow()),
        new Gradient(mesh, tract.toOutflow()),
        tract.inflowWeight(),
        weights.length == 0 ? 0 : weights[(int) (TRACT_SHARE * weights.length)]);
  }

  private Side sideOf(int element) {
    double left = 2 * mean(anatomy.nearness(Side.LEFT), element);
    double right = mean(anatomy.nearness(Side.RIGHT), element);
    if (left == 0 && right == 0) {
      // All corners are on the epicardium, so the neighbors decide.
      return toRight.size(element) > 2 * toLeft.size(element) ? Side.RIGHT : Side.LEFT;
    }
    return right > left ? Side.RIGHT : Side.LEFT;
  }

  private Vec3 fiber(int element, Side side, @Nullable Outflow outflow) {
    boolean isLeft = side == Side.LEFT;
    double left = 2 * mean(anatomy.nearness(Side.LEFT), element);
    double right = mean(anatomy.nearness(Side.RIGHT), element);
    double depth = 1 - Math.abs(right - left) / (isLeft ? 2 : 1);
    double helix = (isLeft ? angles.left() : angles.right()).at(depth);
    Vec3 basal = apexToBase.direction(element);
    if (outflow != null) {
      double weight = mean(outflow.weight(), element);
      basal =
          outflow
              .toInflow()
              .direction(element)
              .times(weight)
              .plus(outflow.toOutflow().direction(element).times(1 - weight));
      double inTract = weight < outflow.edge() ? 1 - weight / outflow.edge() : 0;
      helix += inTract * (angles.outflow().at(depth) - helix);
    }
    // In the septum the right ventricle's frame faces the left's, which reverses its angles.
    double septal = left + right == 0 ? 0 : Math.min(left, right) / Math.max(left, right);
    boolean facing = !isLeft && toLeft.direction(element).dot(toRight.direction(element)) < 0;
    helix += septal * ((facing ? -angles.septum() : angles.septum()) - helix);

    Vec3 outward = outward(element, isLeft ? toLeft : toRight);
    Vec3 along = Landmarks.unitAcross(basal.length() > 0 ? basal : anatomy.axes().up(), outward);
    Vec3 inWall = Landmarks.turned(along.cross(outward), along, helix);
    return Landmarks.turned(inWall, outward, (1 - septal) * angles.transverse().at(depth));
  }

  private Vec3 outward(int element, Gradient toCavity) {
    Vec3 inward = toCavity.direction(element);
    if (inward.length() > 0) {
      return inward.times(-1);
    }
    // A flap of tissue with one surface all round it: away from the long axis is all there is.
    Axes axes = anatomy.axes();
    return Landmarks.unitAcross(anatomy.mesh().centroid(element).minus(axes.apex()), axes.up());
  }

  private double mean(double[] field, int element) {
    Elements elements = anatomy.mesh().elements();
    int corners = elements.type(element).corners();
    double sum = 0;
    for (int corner = 0; corner < corners; corner++) {
      sum += field[elements.node(element, corner)];
    }
    return sum / corners;
  }
}
