package org.daeti.anatomy;

/**
 * How a Purkinje tree grows.
 *
 * @param generations how many times, at most, the fascicles fork
 * @param branchLength the mean length of a branch, in cm
 * @param branchAngle how far each of two branches turns from its parent, in degrees
 * @param repulsion how strongly each segment turns away from the nearest other branch
 */
public record TreeShape(
    int generations, double branchLength, double branchAngle, double repulsion) {}
