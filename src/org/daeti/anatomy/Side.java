package org.daeti.anatomy;

/** A ventricle, with the surfaces that belong to it. */
public enum Side {
  LEFT(Surface.LV, Surface.MITRAL, Surface.AORTIC),
  RIGHT(Surface.RV, Surface.TRICUSPID, Surface.PULMONARY);

  final Surface endocardium;
  final Surface inflow;
  final Surface outflow;

  Side(Surface endocardium, Surface inflow, Surface outflow) {
    this.endocardium = endocardium;
    this.inflow = inflow;
    this.outflow = outflow;
  }
}
