package org.daeti.study.convergence;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** A setting whose error vanishes as it is refined. */
enum RefinedSetting {
  SPACING("mesh.spacing", "mesh.spacing"),
  REFINEMENT("mesh.refine", "mesh.refine"),
  STEP("solver.dt", "solver.dt"),
  FAST_STEP("solver.fast_step", "solver.fastStep");

  private final String key;
  private final String component;

  RefinedSetting(String key, String component) {
    this.key = key;
    this.component = component;
  }

  /** Its dotted path in a pipeline. */
  String key() {
    return key;
  }

  boolean inSpace() {
    return this == SPACING || this == REFINEMENT;
  }

  /** Linear elements are of second order, and the cells' steps of first. */
  double formalOrder() {
    return inSpace() ? 2 : 1;
  }

  /** What a scenario asks for. */
  @Nullable Object in(Scenario scenario) {
    return switch (this) {
      case SPACING -> spacing(scenario.mesh());
      case REFINEMENT -> scenario.mesh() instanceof MeshSpec.File file ? file.refine() : null;
      case STEP -> scenario.solver().dt();
      case FAST_STEP -> scenario.solver().fastStep();
    };
  }

  /** False for a fast step that the method chooses, which no table records. */
  boolean isKnownIn(Scenario scenario) {
    return this != FAST_STEP || scenario.solver().fastStep() != null;
  }

  /** Equal for the scenarios that differ only in this and in their duration. */
  Object allElse(Scenario scenario) {
    Map<String, @Nullable Object> settings = settings(scenario);
    settings.remove(component);
    settings.remove("duration");
    // Later regions win, and maps are equal in any order.
    return List.of(settings, new ArrayList<>(scenario.regions().keySet()));
  }

  /** By reflection, so that a setting that is added later also keeps runs apart. */
  private static Map<String, @Nullable Object> settings(Scenario scenario) {
    Map<String, @Nullable Object> settings = new HashMap<>();
    add("", scenario, settings);
    for (String part : List.of("mesh", "solver")) {
      if (settings.remove(part) instanceof Record record) {
        add(part + ".", record, settings);
      }
    }
    return settings;
  }

  private static @Nullable Double spacing(@Nullable MeshSpec mesh) {
    if (mesh instanceof MeshSpec.Box box) {
      return box.spacing();
    }
    return mesh instanceof MeshSpec.Generated generated ? generated.spacing() : null;
  }

  private static void add(String prefix, Record record, Map<String, @Nullable Object> settings) {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        settings.put(prefix + component.getName(), component.getAccessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(record.getClass() + " cannot be read", e);
      }
    }
  }
}
