package org.daeti.tissue;

/** The diffusion coefficients along and across the fibers, in cm^2/ms. */
public record Diffusivity(double along, double across) {}
