package org.daeti.solver;

/**
 * The three methods of Mountris and Pueyo: diffusion for half a step, reaction for a whole one, and
 * diffusion for the other half. They differ only in their substeps.
 */
final class StrangSplitting implements Scheme {
  private final Stepping stepping;
  private final double stableStep;
  private final Cells cells;
  private final Diffusion diffusion;
  private final Reaction reaction;
  private final StimulusField stimuli;
  private final Stopwatch diffusing = new Stopwatch();
  private final Stopwatch reacting = new Stopwatch();

  StrangSplitting(
      Monodomain problem, Stepping stepping, Cells cells, Diffusion diffusion, Team team) {
    this.stepping = stepping;
    stableStep = problem.discretisation().stableStep();
    this.cells = cells;
    this.diffusion = diffusion;
    reaction =
        new Reaction(
            cells,
            team,
            stepping.dt(),
            stepping.method() == Method.OST
                ? Substeps.NONE
                : new RateSubsteps(cells, problem.nodeCount(), stepping.dt()));
    stimuli = new StimulusField(problem.stimuli(), problem.nodeCount());
  }

  @Override
  public void step(long step, boolean last) {
    double dt = stepping.dt();
    if (stepping.method() == Method.DAETI) {
      int substeps = Stepping.stepsWithin(dt / 2, stableStep);
      diffuse(dt / 2, substeps);
      react(step * dt, (step + 1) * dt);
      diffuse(dt / 2, substeps);
    } else {
      // Without substeps, a step's second half and the next one's first are one Euler step.
      diffuse(step == 0 ? dt / 2 : dt, 1);
      react(step * dt, (step + 1) * dt);
      if (last) {
        diffuse(dt / 2, 1);
      }
    }
  }

  private void diffuse(double span, int substeps) {
    diffusing.time(() -> diffusion.advance(span / substeps, substeps));
  }

  private void react(double from, double to) {
    if (stimuli.moveTo(from, to)) {
      reaction.stimulate(stimuli.current());
    }
    double[] v = diffusion.potential();
    reacting.time(() -> reaction.advance(cells.tiles(), v, v));
  }

  @Override
  public void exchange(SavedState saved) {
    reaction.exchange(saved);
    reacting.exchange(saved);
    diffusing.exchange(saved);
  }

  @Override
  public SolveStats stats(double endTime) {
    return new SolveStats(endTime, reaction.cellSteps(), reacting.seconds(), diffusing.seconds());
  }
}
