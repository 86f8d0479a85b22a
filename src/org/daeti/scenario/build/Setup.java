package org.daeti.scenario.build;

import org.daeti.input.InputFiles;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.solver.CellKind;

/** A scenario with the shared things that its tissue and stimuli are made from. */
public record Setup(Scenario scenario, Geometry geometry, CellLibrary cells, SetupCache cache) {
  public static Setup of(Scenario scenario, MeshSource mesh, InputFiles files, SetupCache cache) {
    return new Setup(
        scenario,
        new Geometry(scenario, mesh, files, cache),
        new CellLibrary(scenario, files, cache),
        cache);
  }

  public boolean singleCell() {
    return scenario.mesh() == null;
  }

  /** Whether the subgrid correction acts; a single cell has nothing for it to correct. */
  public boolean subgrid() {
    return scenario.solver().subgrid() && !singleCell();
  }

  Calibrations calibrations() {
    return new Calibrations(cells, cache);
  }

  /** A kind of cell in some state, calibrated if the run needs that. */
  CellKind calibrated(CellRecipe recipe, CellKind kind) {
    return subgrid() ? kind.withWave(calibrations().wave(recipe)) : kind;
  }
}
