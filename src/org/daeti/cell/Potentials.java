package org.daeti.cell;

/** The fixed levels by which a membrane potential is judged, in mV. */
public final class Potentials {
  /**
   * A cell that rises through this has fired. It lies above any take-off potential and the rest of
   * any heart cell, and below the peak of any propagated action potential.
   */
  public static final double FIRED = -20;

  /**
   * A cell is depolarised above this and recovering or at rest below it. Every upstroke and every
   * repolarisation passes it, and myocytes and fibroblasts rest below it.
   */
  public static final double DEPOLARISED = -40;

  /** No stimulus that a cell survives brings its potential near this size, of either sign. */
  public static final double DIVERGENCE_LIMIT = 2000;

  private Potentials() {}
}
