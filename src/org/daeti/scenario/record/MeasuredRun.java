package org.daeti.scenario.record;

import java.util.List;
import java.util.stream.IntStream;
import org.daeti.measure.ActivationMap;
import org.daeti.scenario.RecordSpec;
import org.daeti.scenario.build.Electrodes;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.scenario.build.Setup;
import org.daeti.solver.Monodomain;

/**
 * A run as its measurements see it.
 *
 * @param problem the tissue's, with the electrodes' stimuli
 * @param savable whether the run's state may be saved or restored
 * @param map observes before any measurement does
 * @param measurements those made so far, in the order of {@link Measurements#ALL}
 */
record MeasuredRun(
    Setup setup,
    LiveTissue tissue,
    Monodomain problem,
    List<Electrodes.Electrode> electrodes,
    Artifacts artifacts,
    boolean savable,
    ActivationMap map,
    List<Measurement> measurements) {

  /** What the scenario asks to have recorded. */
  RecordSpec spec() {
    return setup.scenario().record();
  }

  /** The solver's step, in ms. */
  double dt() {
    return tissue.stepping().dt();
  }

  /** A measurement that is listed before the one that asks. */
  <M extends Measurement> M earlier(Class<M> type) {
    return measurements.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(type + " must be listed earlier"));
  }

  /**
   * Values per node, with NaN where no myocyte is. A fibroblast's "beat" is its neighbours' pull,
   * which comes and goes with a threshold.
   */
  double[] ofMyocytes(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(node -> tissue.excitable().get(node) ? values[node] : Double.NaN)
        .toArray();
  }
}
