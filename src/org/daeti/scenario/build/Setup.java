package org.daeti.scenario.build;

import org.daeti.input.InputFiles;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.cache.SetupCache;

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
}
