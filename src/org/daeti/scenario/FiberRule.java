package org.daeti.scenario;

import java.io.Serializable;
import org.daeti.units.Dimension;

/** Fibers made from a heart's surfaces. Each pair of angles is a record for its own defaults. */
public record FiberRule(
    @Key(doc = "The rule.") Rule rule,
    @Key(doc = "The helix angles of the left ventricle.", byDefault = "{}") Left lv,
    @Key(doc = "The helix angles of the right ventricle.", byDefault = "{}") Right rv,
    @Key(
            doc = "The helix angle where the two ventricles meet inside the septum.",
            unit = Dimension.ANGLE,
            byDefault = "0 deg",
            min = -180,
            max = 180)
        double septum,
    @Key(
            doc = "The helix angles at the aortic and pulmonary valves, if these are tagged.",
            byDefault = "{}")
        Outflow outflow,
    @Key(doc = "The tilt of the fibers out of the wall's plane.", byDefault = "{}")
        Transverse transverse)
    implements FiberSpec {
  public enum Rule {
    DOSTE2019
  }

  public record Left(
      @Key(
              doc = "The angle at the endocardium.",
              unit = Dimension.ANGLE,
              byDefault = "60 deg",
              min = -180,
              max = 180)
          double endo,
      @Key(
              doc = "The angle at the epicardium.",
              unit = Dimension.ANGLE,
              byDefault = "-60 deg",
              min = -180,
              max = 180)
          double epi)
      implements Serializable {}

  public record Right(
      @Key(
              doc = "The angle at the endocardium.",
              unit = Dimension.ANGLE,
              byDefault = "90 deg",
              min = -180,
              max = 180)
          double endo,
      @Key(
              doc = "The angle at the epicardium.",
              unit = Dimension.ANGLE,
              byDefault = "-25 deg",
              min = -180,
              max = 180)
          double epi)
      implements Serializable {}

  public record Outflow(
      @Key(
              doc = "The angle at the endocardium.",
              unit = Dimension.ANGLE,
              byDefault = "90 deg",
              min = -180,
              max = 180)
          double endo,
      @Key(
              doc = "The angle at the epicardium.",
              unit = Dimension.ANGLE,
              byDefault = "0 deg",
              min = -180,
              max = 180)
          double epi)
      implements Serializable {}

  public record Transverse(
      @Key(
              doc = "The angle at the endocardium.",
              unit = Dimension.ANGLE,
              byDefault = "0 deg",
              min = -180,
              max = 180)
          double endo,
      @Key(
              doc = "The angle at the epicardium.",
              unit = Dimension.ANGLE,
              byDefault = "0 deg",
              min = -180,
              max = 180)
          double epi)
      implements Serializable {}
}
