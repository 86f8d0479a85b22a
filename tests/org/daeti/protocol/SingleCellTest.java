package org.daeti.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.daeti.cell.CellModel;
import org.daeti.cell.Expr;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.Kernels;
import org.daeti.cell.library.CellModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SingleCellTest {
  /** A bare capacitor, whose potential is the charge that it was given. */
  private static final Kernel CAPACITOR =
      Kernels.compile(
          new CellModel(
              "capacitor",
              "",
              List.of(new CellModel.State("V", -80, Expr.Input.STIMULUS)),
              List.of(),
              List.of(),
              Map.of(),
              OptionalDouble.of(0.02),
              null),
          KernelOptions.SCALAR);

  @Property(tries = 50, seed = "1")
  void pulsesDeliverTheirChargeWhereverTheirEdgesFall(
      @ForAll @DoubleRange(min = 0, max = 30) double start,
      @ForAll @DoubleRange(min = 0.01, max = 5) double duration) {
    List<Pulse> pulses =
        List.of(new Pulse(10.0013, 3, -2), new Pulse(start * 1.0007, duration / 7, 10));
    double[] end = SingleCell.adaptive(CAPACITOR).run(CAPACITOR.initialState(), pulses, 40);
    assertThat(end[0]).isCloseTo(-80 - 6 + 10 * duration / 7, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "ohara2011, true",
    "ohara2011-tt, true",
    "tentusscher2006, true",
    "maccannell2007, false"
  })
  void tellsMyocytesFromFibroblasts(String name, boolean excitable) {
    assertThat(
            CellThreshold.excitable(
                Kernels.compile(CellModels.builtIn(name), KernelOptions.SCALAR)))
        .isEqualTo(excitable);
  }

  @Test
  void aCellWithASlowGradedUpstrokeIsExcitableToo() {
    String text =
        """
        [[model]]
        cell.V = -80

        [engine]
        time = 0 [ms] in [ms] bind time
        pace = 0 bind pace

        [cell]
        i_stim = -50 * engine.pace
            in [A/F]
            label stimulus_current
        dot(V) = if(V > -45, 0.1, 0) - i_stim
            in [mV]
            label membrane_potential
        """;
    Kernel kernel = Kernels.compile(CellModels.parse("graded.mmt", text), KernelOptions.SCALAR);
    // It climbs 5 mV by itself in the 50 ms allowed, so a pulse must bring it to -25 mV.
    assertThat(CellThreshold.find(kernel, kernel.initialState(), 1).orElseThrow())
        .isCloseTo(55, withinPercentage(1));
  }

  @Test
  void measuresATriangleAndIgnoresALaterHigherBeat() {
    Biomarkers shape =
        Biomarkers.of(
            new double[] {0, 10, 11, 111, 200, 201}, new double[] {-80, -80, 20, -80, -80, 40});
    assertThat(shape).isEqualTo(new Biomarkers(-80, 20, 100, 10.5, 30.5, 50.5, 90.5));
    assertThat(Biomarkers.of(new double[] {0, 1, 2}, new double[] {-80, -60, -80}).apd90())
        .isNull();
  }
}
