package org.daeti.cell.compile.limits;

/** The kinds of step that have a limit. {@link org.daeti.cell.compile.Kernel} describes them. */
public enum Limit {
  /** A step that resolves the peak. The other limits are found with it. */
  UPSTROKE,

  /** An upstroke step that also leaves the rest of the beat right. */
  SAFE,
  PLAIN,
  MIDPOINT,
  RESTING,
  MACRO,
  SLOW_CURRENT
}
