package org.daeti.solver;

/** The potential and the membrane's rate at each node: what reaction and diffusion exchange. */
public final class TissueState {
  private final double[] membraneRate;
  private double[] potential;
  private double[] nextPotential;

  /** Takes the array over. */
  public TissueState(double[] initialPotential) {
    potential = initialPotential;
    nextPotential = initialPotential.clone();
    membraneRate = new double[initialPotential.length];
  }

  public int nodeCount() {
    return potential.length;
  }

  /** In mV. It is another array after {@link #swap}, and so after a step of diffusion. */
  public double[] potential() {
    return potential;
  }

  /** In mV: room to work out a new potential. Any step may overwrite it, and it is not saved. */
  public double[] nextPotential() {
    return nextPotential;
  }

  /** Makes the next potential the present one. */
  public void swap() {
    double[] old = potential;
    potential = nextPotential;
    nextPotential = old;
  }

  /**
   * In mV/ms: the dV/dt that the membrane adds while a node diffuses. It is zero where reaction
   * changes the potential itself, as in plain splitting.
   */
  public double[] membraneRate() {
    return membraneRate;
  }
}
