package org.daeti.scenario.run;

import org.daeti.input.InputFiles;
import org.daeti.scenario.Scenario;

/** A scenario with the shared things that its tissue and stimuli are made from. */
record Setup(Scenario scenario, Geometry geometry, CellLibrary cells, SetupCache cache) {
  static Setup of(Scenario scenario, MeshSource mesh, InputFiles files, SetupCache cache) {
    return new Setup(
        scenario,
        new Geometry(scenario, mesh, files, cache),
        new CellLibrary(scenario, files, cache),
        cache);
  }

  boolean singleCell() {
    return scenario.mesh() == null;
  }
}
