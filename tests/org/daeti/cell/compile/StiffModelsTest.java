package org.daeti.cell.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Files;
import org.daeti.PublicData;
import org.daeti.cell.CellModel;
import org.daeti.cell.Evaluator;
import org.daeti.cell.Pulse;
import org.daeti.cell.library.CellModels;
import org.daeti.cell.library.ModelHints;
import org.daeti.cell.library.OwnStimulus;
import org.daeti.input.InputFiles;
import org.daeti.protocol.Biomarkers;
import org.daeti.protocol.SingleCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StiffModelsTest {
  @Test
  void aFastMarkovChainKeepsItsOccupancyAndFindsItsSteadyState() {
    // A ring that turns one way only, so that the occupancies go as the reciprocals of the rates.
    CellModel model =
        Cells.model(
            "c.p = 1\nc.q = 0\nc.r = 0",
            "0",
            """
            a = 1000 * exp((V + 80) / 30)
            dot(p) = 2 * r - a * p
            dot(q) = a * p - 50 * q
            dot(r) = 50 * q - 2 * r""");
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    double[] after = Cells.advance(kernel, new double[] {-80, 1, 0, 0}, 0, 0.5, 2000);
    double sum = 1 / 1000.0 + 1 / 50.0 + 1 / 2.0;
    assertEquals(1, after[1] + after[2] + after[3], 1e-10);
    assertEquals(1 / 1000.0 / sum, after[1], 1e-8);
    assertEquals(1 / 2.0 / sum, after[3], 1e-6);
  }

  @Test
  void aFastBufferSlowsItsIonByItsCapacityAndNoMore() {
    CellModel model =
        Cells.model(
            "c.free = 1e-6\nc.bound = 9.99999e-5",
            "0",
            """
            dot(free) = -dot(bound) - free * (1 + free)
            dot(bound) = 1000 * free * (100 - bound) - 1000 * bound""");
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    double[] after = Cells.advance(kernel, model.initialState(), 0, 0.1, 1010);
    assertEquals(1e-6 * Math.exp(-1), after[1], 1e-9);
  }

  @Test
  void aPotentialTiedToASecondMembraneChargesBoth() {
    CellModel model =
        Cells.model("c.tubule = -80", "500 * (V - tubule)", "dot(tubule) = 500 * (V - tubule)");
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    double[] after = Cells.advance(kernel, kernel.initialState(), 10, 0.1, 20);
    assertEquals(-70, after[0], 0.01);
    assertEquals(-70, after[1], 0.01);
  }

  @Test
  void aFastBranchThatNoOrdinaryBeatTakesIsStableToo() {
    CellModel model =
        Cells.model(
            "c.load = 0\nc.x = 0",
            "0",
            "dot(load) = 1e-6 * x^2\ndot(x) = if(load > 1 and x < 5, 50 * (1 - x), -0.01 * x)");
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    assertEquals(1, Cells.advance(kernel, new double[] {-80, 2, 0}, 0, 0.3, 10)[2], 1e-9);
  }

  /** The durations are CVODES's, for each file's own stimulus. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "iyer_2004.cellml",
        "shannon_wang_puglisi_weber_bers_2004.cellml",
        "grandi_pasqualini_bers_2010_ss.cellml",
        "bondarenko_szigeti_bett_kim_rasmusson_2004_apical.cellml",
        "decker-2009.mmt",
        "ohara_rudy_cipa_v1_2017.cellml",
        "ToRORd_dynCl_endo.cellml"
      })
  void publishedStiffModelsAreRightAtUsefulSteps(String file) throws IOException {
    CellModel model =
        CellModels.loadAsWritten(
            PublicData.path("cell-models/" + file).toString(), InputFiles.local(), ModelHints.NONE);
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    assertThat(kernel.safeStep()).isGreaterThanOrEqualTo(0.01);
    assertThat(kernel.longestStep()).isGreaterThanOrEqualTo(0.1);

    DoubleArrayList time = new DoubleArrayList();
    DoubleArrayList v = new DoubleArrayList();
    SingleCell.adaptive(kernel)
        .run(
            kernel.initialState(),
            OwnStimulus.pulses(model, 1000).stream()
                .map(p -> new Pulse(p.start(), p.duration(), p.amplitude()))
                .toList(),
            1000,
            (t, now) -> time.add(t) && v.add(now[0]));
    String row =
        Files.readAllLines(PublicData.path("cell-models/expected.csv")).stream()
            .filter(line -> line.startsWith(file))
            .findFirst()
            .orElseThrow();
    double apd90 = Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
    assertEquals(
        apd90, Biomarkers.of(time.toDoubleArray(), v.toDoubleArray()).apd90(), 0.01 * apd90);
  }

  /** All rewriting of the equations, against plain evaluation of them. */
  @ParameterizedTest
  @ValueSource(
      strings = {"iyer_2004.cellml", "decker-2009.mmt", "courtemanche_ramirez_nattel_1998.cellml"})
  void aShortStepFollowsTheEquations(String file) {
    CellModel model =
        CellModels.load(
            PublicData.path("cell-models/" + file).toString(), InputFiles.local(), ModelHints.NONE);
    Kernel kernel = Kernels.compile(model, Cells.COMPUTED);
    double dt = 1e-8;
    for (double ms : new double[] {1.5, 8, 200}) {
      double[] state = Cells.inBeat(kernel, ms);
      double[] after = Cells.advance(kernel, state, 7, dt, 1);
      Evaluator plain = new Evaluator(model, state, 0, 7);
      for (int s = 0; s < state.length; s++) {
        double change = dt * plain.value(model.states().get(s).derivative());
        assertEquals(
            change,
            after[s] - state[s],
            1e-3 * Math.abs(change) + 8 * Math.ulp(state[s]),
            model.states().get(s).name());
      }
    }
  }
}
