package org.daeti.scenario;

import java.util.List;
import org.daeti.mesh.Vec3;

/** Points and directions as a scenario holds them: one to three numbers, the rest being 0. */
public final class Points {
  private Points() {}

  public static Vec3 of(List<Double> parts) {
    return new Vec3(
        parts.get(0), parts.size() > 1 ? parts.get(1) : 0, parts.size() > 2 ? parts.get(2) : 0);
  }
}
