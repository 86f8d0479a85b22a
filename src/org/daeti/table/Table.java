package org.daeti.table;

import java.util.Locale;

/** The tables of an output folder. */
public enum Table {
  RUNS,
  PROBES,
  TRACES,
  STIMULI,
  DIFFUSION,
  ECG,
  SINGULARITIES,
  NODES,
  ERRORS,
  SUMMARY,
  CONVERGENCE,
  /** What the comparison with a reference needs of each run. Not for users. */
  COMPARANDS;

  /** Whether it is computed from the other tables once all runs have ended. */
  public boolean isDerived() {
    return this == ERRORS || this == SUMMARY || this == CONVERGENCE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
