package org.daeti.solver.contract;

import org.daeti.mesh.Vec3;

/** Solutions of the monodomain equation in closed form, in mV above rest, cm and ms. */
final class ExactSolutions {
  private ExactSolutions() {}

  /**
   * A leaky cable of equal elements, exact in time: a lumped mass makes cosines its modes. From
   * time 0, one pulse reaches its first nodes.
   *
   * @param leak the membrane's rate of decay, in 1/ms
   * @param raised how far above rest those nodes start
   */
  record LeakyCable(
      int elements,
      double length,
      double diffusion,
      double leak,
      int stimulatedNodes,
      double amplitude,
      double pulse,
      double raised) {
    double at(int node, double time) {
      double h = length / elements;
      double sum = 0;
      for (int mode = 0; mode <= elements; mode++) {
        double angle = Math.PI * mode / elements;
        double source = 0;
        for (int n = 0; n < stimulatedNodes; n++) {
          source += endWeight(n) * Math.cos(angle * n);
        }
        double rate = leak + 2 * diffusion * (1 - Math.cos(angle)) / (h * h);
        double response =
            amplitude
                    * (Math.exp(-rate * Math.max(0, time - pulse)) - Math.exp(-rate * time))
                    / rate
                + raised * Math.exp(-rate * time);
        sum += 2 * endWeight(mode) / elements * source * response * Math.cos(angle * node);
      }
      return sum;
    }

    private double endWeight(int index) {
      return index == 0 || index == elements ? 0.5 : 1;
    }
  }

  /**
   * Tissue with one fiber direction, in one to three dimensions.
   *
   * @param fiber of unit length, with no part in the dimensions that are left out
   */
  record Medium(int dimensions, double along, double across, Vec3 fiber) {
    /** The potential round a point source of unit charge, without membrane currents or edges. */
    double roundAPoint(Vec3 offset, double pulse, double time) {
      int parts = 200;
      double determinant = along * Math.pow(across, dimensions - 1);
      double sum = 0;
      for (int part = 0; part < parts; part++) {
        double age = time - (part + 0.5) * pulse / parts;
        sum +=
            Math.exp(-resistance(offset, offset) / (4 * age))
                / Math.sqrt(Math.pow(4 * Math.PI * age, dimensions) * determinant);
      }
      return sum / parts;
    }

    /**
     * The speed of the front of {@code du/dt = k u (1 - u) (u - a)} in a bar along x. It is a
     * plane, tilted so that no current leaves through the sides.
     */
    double frontSpeed(double k, double a) {
      Vec3 x = new Vec3(1, 0, 0);
      return Math.sqrt(k / (2 * resistance(x, x))) * (1 - 2 * a);
    }

    /**
     * How far along x that front is from reaching the end of an offset, when it is at its start.
     */
    double distanceAhead(Vec3 offset) {
      Vec3 x = new Vec3(1, 0, 0);
      return resistance(x, offset) / resistance(x, x);
    }

    /** {@code p' D^-1 q}. */
    private double resistance(Vec3 p, Vec3 q) {
      return p.dot(q) / across + (1 / along - 1 / across) * p.dot(fiber) * q.dot(fiber);
    }
  }
}
