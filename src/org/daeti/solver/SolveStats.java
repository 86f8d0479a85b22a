package org.daeti.solver;

/**
 * What a run cost.
 *
 * @param endTime in ms; before the asked duration if an observer stopped the run
 * @param cellSteps steps of the cell model, summed over nodes
 */
public record SolveStats(
    double endTime, long cellSteps, double reactionSeconds, double diffusionSeconds) {}
