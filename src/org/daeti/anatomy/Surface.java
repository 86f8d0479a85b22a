package org.daeti.anatomy;

import java.util.Locale;

/** The parts of the ventricles' boundary. */
public enum Surface {
  BASE,
  EPI,
  /** The left endocardium. */
  LV,
  /** The right endocardium, with the right side of the septum. */
  RV,
  MITRAL,
  AORTIC,
  TRICUSPID,
  PULMONARY;

  /** The name that pipelines use. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isValve() {
    return compareTo(MITRAL) >= 0;
  }
}
