package org.daeti.anatomy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.daeti.fem.Laplace;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Ventricles with the harmonic fields that place each node in them: across the wall, from apex to
 * base, and into each outflow tract that is tagged. The arrays are shared, never changed.
 */
public final class Anatomy {
  /** The radius of the patch held at an apex, as a share of the long axis. */
  private static final double APEX_PATCH = 0.06;

  /**
   * The fields of a ventricle whose outflow valve is tagged.
   *
   * @param toInflow 0 at the ventricle's apex, 1 at its inflow valve
   * @param toOutflow 0 at the ventricle's apex, 1 at its outflow valve
   * @param inflowWeight 0 at the outflow valve, 1 at the inflow valve and the apex
   */
  record Tract(double[] toInflow, double[] toOutflow, double[] inflowWeight) {}

  private final Mesh mesh;
  private final Surfaces surfaces;
  private final Axes axes;
  private final double[] left;
  private final double[] right;
  private final double[] apexToBase;
  private final Map<Side, Tract> tracts = new EnumMap<>(Side.class);

  /**
   * Solves for the fields.
   *
   * @param mesh without unused nodes
   */
  public Anatomy(Mesh mesh, Surfaces surfaces, Axes axes) {
    this.mesh = mesh;
    this.surfaces = surfaces;
    this.axes = axes;
    Laplace laplace = new Laplace(mesh);
    int[] lv = surfaces.nodes(Surface.LV);
    int[] rv = surfaces.nodes(Surface.RV);
    int[] epi = surfaces.nodes(Surface.EPI);
    left = laplace.between(join(epi, rv), lv);
    right = rv.length == 0 ? new double[left.length] : laplace.between(join(epi, lv), rv);
    apexToBase = laplace.between(patch(axes.apex()), surfaces.nodes(Surface.BASE));
    for (Side side : surfaces.sides()) {
      if (surfaces.has(side.outflow)) {
        tracts.put(side, solveTract(laplace, side));
      }
    }
  }

  public Mesh mesh() {
    return mesh;
  }

  public Surfaces surfaces() {
    return surfaces;
  }

  public Axes axes() {
    return axes;
  }

  /** For each node, 0 on either endocardium, and so through the septum, to 1 on the epicardium. */
  public double[] depth() {
    double[] depth = new double[left.length];
    Arrays.setAll(depth, node -> Math.max(0, 1 - left[node] - right[node]));
    return depth;
  }

  /**
   * For each node its layer: 0 endocardial, 1 midmyocardial, 2 epicardial.
   *
   * @param endo the share of the wall's depth that is endocardial
   * @param mid the share that is midmyocardial
   */
  public byte[] layers(double endo, double mid) {
    double[] depth = depth();
    byte[] layers = new byte[depth.length];
    for (int node = 0; node < depth.length; node++) {
      // The epicardium itself belongs to the last layer that has a share.
      double inside = Math.min(depth[node], 1 - 1e-9);
      layers[node] = (byte) (inside < endo ? 0 : inside < endo + mid ? 1 : 2);
    }
    return layers;
  }

  /** For each node, 1 on this side's endocardium, falling to 0 on the other walls. */
  double[] nearness(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /** For each node, 0 at the apex to 1 on the base. */
  public double[] apexToBase() {
    return apexToBase;
  }

  @Nullable Tract tract(Side side) {
    return tracts.get(side);
  }

  private Tract solveTract(Laplace laplace, Side side) {
    int[] apex = patch(side == Side.LEFT ? axes.apex() : surfaces.cavityTip(side, axes.up()));
    int[] outflow = surfaces.nodes(side.outflow);
    int[] inflow = surfaces.has(side.inflow) ? surfaces.nodes(side.inflow) : baseWithoutOutflows();
    return new Tract(
        laplace.between(apex, inflow),
        laplace.between(apex, outflow),
        laplace.between(outflow, join(apex, inflow)));
  }

  private int[] baseWithoutOutflows() {
    BitSet base = Indices.bits(surfaces.nodes(Surface.BASE));
    for (Side side : Side.values()) {
      base.andNot(Indices.bits(surfaces.nodes(side.outflow)));
    }
    return base.stream().toArray();
  }

  private int[] patch(Vec3 center) {
    return IntStream.range(0, mesh.nodeCount())
        .filter(node -> mesh.position(node).distance(center) <= APEX_PATCH * axes.length())
        .toArray();
  }

  private static int[] join(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
