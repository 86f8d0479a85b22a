package org.daeti.solver;

/** The ways of splitting reaction from diffusion. */
public enum Method {
  /** Dual adaptive explicit time integration: both halves take their own substeps. */
  DAETI,
  /** Operator splitting with adaptive reaction, at a step that diffusion allows. */
  OSTAR,
  /** Plain operator splitting at a short step: the reference. */
  OST,
  /** Nodes at a wavefront take short steps, and all others one long step. */
  MULTIRATE
}
