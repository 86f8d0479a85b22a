package org.daeti.scenario.check;

import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.CellModel;
import org.daeti.cell.Potentials;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Pulses;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.TissuePlan;
import org.daeti.units.Dimension;

/** What is doubtful in a scenario that has no fault. */
final class ScenarioWarnings {
  private final Scenario scenario;
  private final CellModel model;
  private final List<Problem> warnings = new ArrayList<>();

  private ScenarioWarnings(Scenario scenario, CellModel model) {
    this.scenario = scenario;
    this.model = model;
  }

  /**
   * @param model the cell model under {@code tissue}
   */
  static List<Problem> of(Scenario scenario, CellModel model) {
    ScenarioWarnings found = new ScenarioWarnings(scenario, model);
    found.warnOfIdleKeys();
    found.warnOfScale();
    return found.warnings;
  }

  private void warnOfScale() {
    CellModel.State potential = model.states().get(0);
    if (potential.initial() > Potentials.FIRED) {
      warnings.add(
          new Problem(
              "tissue.model",
              potential.name()
                  + " starts at "
                  + Dimension.VOLTAGE.format(potential.initial())
                  + ", and beats are recognised by their voltage; if it is normalised, add a variable in mV to the file and name it in membrane_potential"));
    }
  }

  private void warnOfIdleKeys() {
    scenario
        .stimuli()
        .forEach(
            (name, stimulus) -> {
              if (Pulses.of(scenario, stimulus).count() == 0) {
                warnings.add(
                    new Problem(
                        "stimuli." + name + ".start",
                        "is not before the end of the run, so it never fires"));
              }
            });
    if (scenario.ventricles() != null && scenario.ventricles().layers() != null) {
      if (scenario.tissue().cellType() != null) {
        warnings.add(
            new Problem(
                "tissue.cell_type", "overrides ventricles.layers; remove it to have the layers"));
      } else if (!TissuePlan.hasLayers(model)) {
        warnings.add(
            new Problem(
                "ventricles.layers",
                "the model has no cell types endo, mid and epi, so all layers are alike"));
      }
    }
  }
}
