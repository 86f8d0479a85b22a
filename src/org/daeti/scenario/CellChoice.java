package org.daeti.scenario;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys that choose and modify a cell model; the tissue, regions and fibrosis all have them. */
public interface CellChoice {
  String MODEL = "A built-in cell model, or the path of a .cellml or .mmt file.";
  String CELL_TYPE = "One of the model's cell types, such as endo, mid or epi.";
  String VOLTAGE = "The model's membrane potential, where its file leaves that open.";
  String STIMULUS = "The model's stimulus current, where its file leaves that open.";
  String SCALE = "Factors on parameters of the model, by name.";
  String SET = "New values for parameters of the model, by name, in the model's own units.";
  String DRUGS = "Named drugs that block currents.";

  @Nullable String model();

  @Nullable String cellType();

  @Nullable String membranePotential();

  @Nullable String stimulusCurrent();

  Map<String, Double> scale();

  Map<String, Double> set();

  Map<String, Drug> drugs();
}
