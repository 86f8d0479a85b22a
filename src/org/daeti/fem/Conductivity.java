package org.daeti.fem;

import java.util.Arrays;
import org.daeti.mesh.Vec3;

/**
 * The diffusion tensor of each element, {@code across I + (along - across) f f'}, in cm^2/ms.
 *
 * @param along the coefficient along the fiber; 0 takes the element out of the tissue (scar)
 * @param across the coefficient across the fiber
 * @param fibers a unit x, y, z per element; where it is zero, {@code along} holds in all directions
 */
public record Conductivity(double[] along, double[] across, double[] fibers) {
  public static Conductivity uniform(int elements, double along, double across, Vec3 fiber) {
    Conductivity uniform =
        new Conductivity(new double[elements], new double[elements], new double[3 * elements]);
    Arrays.fill(uniform.along, along);
    Arrays.fill(uniform.across, across);
    Vec3 direction = fiber.unit();
    for (int element = 0; element < elements; element++) {
      direction.store(uniform.fibers, element);
    }
    return uniform;
  }

  public static Conductivity isotropic(int elements, double coefficient) {
    return uniform(elements, coefficient, coefficient, Vec3.ZERO);
  }
}
