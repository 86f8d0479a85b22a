package org.daeti.anatomy;

import java.util.LinkedHashMap;
import java.util.Map;
import org.daeti.mesh.Vec3;

/**
 * A schematic upright torso round a heart, for users who have no electrode positions. Its
 * coordinates run to the left, the back and the head, from the middle of the long axis.
 */
public final class Torso {
  /** The long axis, in cm, of the heart that the distances below suit. */
  private static final double HEART_LENGTH = 8.5;

  /**
   * The apex points left, forwards and down; the left ventricle lies left of and behind the right.
   */
  private static final Vec3 UP = new Vec3(-0.65, 0.45, 0.6).unit();

  private static final Vec3 LEFT = Landmarks.unitAcross(new Vec3(0.6, 0.8, 0.1), UP);

  private Torso() {}

  /** The three limb and six chest electrodes, scaled and turned with the heart. */
  public static Map<String, Vec3> electrodes(Axes axes) {
    Map<String, Vec3> sites = new LinkedHashMap<>();
    sites.put("RA", new Vec3(-19, 0, 18));
    sites.put("LA", new Vec3(13, 0, 18));
    sites.put("LL", new Vec3(4, 0, -35));
    sites.put("V1", new Vec3(-5.5, -7.5, 1.5));
    sites.put("V2", new Vec3(-0.5, -8.5, 1.5));
    sites.put("V3", new Vec3(2.5, -8.5, -0.5));
    sites.put("V4", new Vec3(5.5, -7.5, -2.5));
    sites.put("V5", new Vec3(9, -4.5, -2.5));
    sites.put("V6", new Vec3(11, 1, -2.5));
    Vec3 middle = axes.apex().plus(axes.base()).times(0.5);
    sites.replaceAll(
        (name, site) ->
            axes.up()
                .times(site.dot(UP))
                .plus(axes.left().times(site.dot(LEFT)))
                .plus(axes.anterior().times(site.dot(LEFT.cross(UP))))
                .times(axes.length() / HEART_LENGTH)
                .plus(middle));
    return sites;
  }
}
