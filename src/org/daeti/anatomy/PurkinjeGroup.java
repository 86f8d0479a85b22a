package org.daeti.anatomy;

import java.util.List;
import java.util.Locale;

/** The junctions that fire together: those in the apical or the basal half of one cavity. */
public enum PurkinjeGroup {
  LEFT_APEX,
  LEFT_BASE,
  RIGHT_APEX,
  RIGHT_BASE;

  static PurkinjeGroup of(Side side, boolean basal) {
    if (side == Side.LEFT) {
      return basal ? LEFT_BASE : LEFT_APEX;
    }
    return basal ? RIGHT_BASE : RIGHT_APEX;
  }

  /** The value that marks the group in files, from 1. */
  public int number() {
    return List.of(values()).indexOf(this) + 1;
  }

  Side side() {
    return this == LEFT_APEX || this == LEFT_BASE ? Side.LEFT : Side.RIGHT;
  }

  /** The name that pipelines use. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
