package org.daeti.scenario;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.Stream;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** The keys that say how well tissue conducts; the tissue and regions both have them. */
public interface Coupling {
  String DIFFUSION = "The diffusion coefficient along the fibers.";
  String ANISOTROPY = "Diffusion across the fibers as a share of that along them.";
  String VELOCITY =
      "In place of diffusion: the speeds of a plane wave, to which diffusion is tuned.";
  String CONDUCTIVITY =
      "In place of diffusion: conductivities and the membrane's size and capacitance.";

  @Nullable Double diffusion();

  @Nullable Double anisotropy();

  @Nullable Velocity velocity();

  @Nullable Conductivities conductivity();

  /** How many of diffusion, velocity and conductivity are given. */
  default long ways() {
    return Stream.of(diffusion(), velocity(), conductivity()).filter(Objects::nonNull).count();
  }

  record Velocity(
      @Key(doc = "The speed along the fibers.", unit = Dimension.VELOCITY, above = 0) double along,
      @Key(
              doc = "The speed across the fibers. Without it, the anisotropy decides.",
              unit = Dimension.VELOCITY,
              above = 0)
          @Nullable Double across)
      implements Serializable {}

  record Conductivities(
      @Key(doc = "The conductivity along the fibers.", unit = Dimension.CONDUCTIVITY, above = 0)
          double along,
      @Key(
              doc = "The conductivity across the fibers. Without it, the anisotropy decides.",
              unit = Dimension.CONDUCTIVITY,
              min = 0)
          @Nullable Double across,
      @Key(doc = "If given, along and across are intracellular, and act in series with these.")
          @Nullable Extracellular extracellular,
      @Key(
              doc = "Membrane area per volume of tissue.",
              unit = Dimension.SURFACE_TO_VOLUME,
              above = 0)
          double surfaceToVolume,
      @Key(
              doc = "The membrane's capacitance per area.",
              unit = Dimension.CAPACITANCE,
              byDefault = "1 uF/cm^2",
              above = 0)
          double capacitance)
      implements Serializable {}

  record Extracellular(
      @Key(
              doc = "The extracellular conductivity along the fibers.",
              unit = Dimension.CONDUCTIVITY,
              above = 0)
          double along,
      @Key(
              doc = "The extracellular conductivity across the fibers.",
              unit = Dimension.CONDUCTIVITY,
              above = 0)
          double across)
      implements Serializable {}
}
