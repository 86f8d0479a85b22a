package org.daeti.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.daeti.anatomy.SwineVentricles;
import org.daeti.measure.EcgLeads;

/** The part of {@link Consistency} that concerns hearts and their ECG. */
final class HeartConsistency {
  /** Each electrode holds a weight for every node. */
  private static final int MOST_ELECTRODES = 1024;

  private static final double MOST_SAMPLES = 1e6;

  private static final String NEEDS_VENTRICLES =
      "needs the heart's surfaces; add ventricles: {surfaces: {base: , epi: , lv: , rv: }}";

  private final Scenario scenario;
  private final List<Problem> problems = new ArrayList<>();

  private HeartConsistency(Scenario scenario) {
    this.scenario = scenario;
  }

  static List<Problem> problems(Scenario scenario) {
    HeartConsistency check = new HeartConsistency(scenario);
    check.ventricles();
    if (scenario.purkinje() != null) {
      check.purkinje(scenario.purkinje());
    }
    if (scenario.record().ecg() != null) {
      check.ecg(scenario.record().ecg());
    }
    return check.problems;
  }

  private void ventricles() {
    if (scenario.mesh() instanceof MeshSpec.Generated generated
        && (generated.spacing() < SwineVentricles.MIN_SPACING
            || generated.spacing() > SwineVentricles.MAX_SPACING)) {
      add("mesh.spacing", "must be from 0.15 mm to 3 mm, past which the right wall has holes");
    }
    if (scenario.tissue().fibers() instanceof FiberRule && !isHeart()) {
      add("tissue.fibers.rule", NEEDS_VENTRICLES);
    }
    Ventricles.Layers layers =
        scenario.ventricles() == null ? null : scenario.ventricles().layers();
    if (layers != null && Math.abs(layers.endo() + layers.mid() + layers.epi() - 1) > 0.011) {
      add("ventricles.layers", "must add up to 1, as in {endo: 0.5, mid: 0.2, epi: 0.3}");
    }
  }

  private void purkinje(Purkinje purkinje) {
    if (!isHeart()) {
      add("purkinje", NEEDS_VENTRICLES);
    }
    Double period = purkinje.period();
    if (period != null
        && (period <= purkinje.duration() || scenario.duration() / period > Pulses.MOST)) {
      add(
          "purkinje.period",
          "must be longer than the pulse, and give at most " + Pulses.MOST + " cycles");
    }
  }

  private void ecg(Ecg ecg) {
    if (ecg.electrodes().isEmpty() && !isHeart()) {
      add(
          "record.ecg",
          "only ventricles have standard electrodes; name some, such as electrodes: {a: [0 cm, 0 cm, 2 cm]}");
    }
    if (ecg.electrodes().size() > MOST_ELECTRODES) {
      add("record.ecg.electrodes", "has more than the limit of " + MOST_ELECTRODES);
    }
    if (scenario.duration() / ecg.every() > MOST_SAMPLES) {
      add("record.ecg.every", "gives more than the limit of a million samples a lead");
    }
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(EcgLeads.LIMB_LEADS);
    for (String name : ecg.electrodes().keySet()) {
      if (!taken.add(name)) {
        add(
            "record.ecg.electrodes." + name,
            "is the name of a limb lead or, but for case, of another electrode; rename it");
      }
    }
  }

  private boolean isHeart() {
    return scenario.ventricles() != null || scenario.mesh() instanceof MeshSpec.Generated;
  }

  private void add(String path, String message) {
    problems.add(new Problem(path, message));
  }
}
