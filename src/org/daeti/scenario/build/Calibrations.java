package org.daeti.scenario.build;

import org.daeti.cell.compile.Kernel;
import org.daeti.protocol.ProtocolException;
import org.daeti.protocol.WaveCalibration;
import org.daeti.scenario.cache.Digest;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.solver.DivergenceException;
import org.daeti.solver.subgrid.PlaneWave;
import org.jspecify.annotations.Nullable;

/** The subgrid correction's calibration of each kind of cell, made once for all runs. */
public final class Calibrations {
  /** Covers how cells are calibrated and how the correction uses that: raise it with either. */
  private static final int VERSION = 1;

  /** Wraps a reason, which may be absent, for the cache. */
  private record Obstacle(@Nullable String reason) {}

  private final CellLibrary cells;
  private final SetupCache cache;

  public Calibrations(CellLibrary cells, SetupCache cache) {
    this.cells = cells;
    this.cache = cache;
  }

  /**
   * The plane wave of a kind of cell as the run starts it, with its drugs and its prepacing; null
   * for cells that carry none.
   */
  @Nullable PlaneWave wave(CellRecipe recipe) {
    if (!cells.excitable(recipe)) {
      return null;
    }
    double[] start = cells.startingState(recipe);
    Digest key = cells.describe(recipe, new Digest().add("plane wave").add(VERSION)).add(start);
    double[] numbers = cache.stored(key, () -> calibrate(cells.kernel(recipe), start));
    return numbers.length == 0 ? null : PlaneWave.fromArray(numbers);
  }

  /** Whether a kind of cell should carry a wave, by its model, and yet has no calibration. */
  boolean failed(CellRecipe recipe) {
    return cells.excitable(recipe) && wave(recipe) == null;
  }

  /**
   * Why a recipe's model, as it was published, cannot be calibrated; null if it can. That takes one
   * short cable for each model, however many variants of it a study has.
   */
  public @Nullable String obstacle(CellRecipe recipe) {
    CellRecipe plain = CellRecipe.plain(recipe.source());
    return cache.get(plain, Obstacle.class, unused -> 0, () -> findObstacle(plain)).reason();
  }

  private Obstacle findObstacle(CellRecipe plain) {
    if (!cells.excitable(plain)) {
      return new Obstacle("these cells have no action potential");
    }
    try {
      Kernel kernel = cells.loneKernel(plain);
      WaveCalibration.requireWave(kernel, kernel.initialState());
      return new Obstacle(null);
    } catch (ProtocolException | DivergenceException e) {
      return new Obstacle(e.getMessage());
    }
  }

  private static double[] calibrate(Kernel kernel, double[] start) {
    try {
      return WaveCalibration.of(kernel, start).toArray();
    } catch (ProtocolException | DivergenceException noWave) {
      // The run warns of it, and leaves these cells to plain diffusion.
      return new double[0];
    }
  }
}
