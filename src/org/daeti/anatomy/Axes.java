package org.daeti.anatomy;

import java.util.Arrays;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The heart's own frame, found from its surfaces, so that nothing depends on how the mesh lies.
 *
 * @param apex the tip of the left ventricle, on the epicardium
 * @param base the middle of the left cavity's opening
 * @param up the unit long axis, from apex to base
 * @param left a unit vector square to it, from the septum to the left free wall
 */
public record Axes(Vec3 apex, Vec3 base, Vec3 up, Vec3 left) {
  /**
   * Finds the frame of a heart.
   *
   * @param chosenApex a point near the apex, or null to take the far end of the left cavity
   */
  public static Axes of(Mesh mesh, Surfaces surfaces, @Nullable Vec3 chosenApex) {
    int[] cavity = surfaces.nodes(Surface.LV);
    Vec3 base = Landmarks.mean(mesh, surfaces.rim(Side.LEFT));
    Vec3 down = cavityEnd(mesh, cavity, base).minus(base);
    Vec3 apex =
        Landmarks.least(
            mesh,
            surfaces.nodes(Surface.EPI),
            point ->
                chosenApex != null
                    ? chosenApex.distance(point)
                    : -point.minus(base).unit().dot(down));
    if (chosenApex != null && chosenApex.distance(apex) > 0.25 * base.distance(apex)) {
      throw new AnatomyException(
          "ventricles.apex",
          chosenApex.inCm() + " is far from the epicardium, whose nearest point is " + apex.inCm());
    }
    Vec3 up = base.minus(apex).unit();
    // Without a right ventricle the aorta marks the septum, and failing that any point must do.
    Surface septal = surfaces.has(Surface.RV) ? Surface.RV : Surface.AORTIC;
    Vec3 right =
        surfaces.has(septal)
            ? Landmarks.mean(mesh, surfaces.nodes(septal))
            : Landmarks.least(mesh, surfaces.rim(Side.LEFT), point -> -point.distance(apex));
    return new Axes(apex, base, up, Landmarks.unitAcross(base.minus(right), up));
  }

  public double length() {
    return base.distance(apex);
  }

  /** The third axis. It points to the front unless the mesh is a mirror image of a heart. */
  public Vec3 anterior() {
    return left.cross(up);
  }

  private static Vec3 cavityEnd(Mesh mesh, int[] cavity, Vec3 base) {
    double depth = Landmarks.least(mesh, cavity, point -> -point.distance(base)).distance(base);
    int[] tip =
        Arrays.stream(cavity)
            .filter(node -> mesh.position(node).distance(base) >= 0.95 * depth)
            .toArray();
    return Landmarks.mean(mesh, tip);
  }
}
