package org.daeti.cell.compile.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.daeti.cell.CellModel;
import org.daeti.cell.UnstableCellException;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.Kernels;
import org.daeti.cell.library.CellModels;
import org.daeti.solver.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantLimitsTest {
  private static final CellModel TUSSCHER = CellModels.builtIn("tentusscher2006");
  private static final CellModel OHARA = CellModels.builtIn("ohara2011-tt");

  /** Scalings from 0.1 to 5, and IKr block of up to 95% in every other cell. */
  @ParameterizedTest
  @CsvSource({"tentusscher2006, GCaL", "ohara2011-tt, PCa"})
  void theEdgesOfAWideSampleAreAccurateAndNoStepIsLonger(String name, String calcium) {
    CellModel model = CellModels.builtIn(name);
    List<Double> own = limits(kernel(model, null, Map.of()));
    Random random = new Random(1);
    for (int cell = 0; cell < 16; cell++) {
      Map<String, Double> scale = new TreeMap<>();
      for (String varied : List.of("GNa", calcium, "Gto", "GKr", "GKs", "GK1", "Gncx", "Gup")) {
        if (random.nextBoolean()) {
          scale.put(varied, 0.1 * Math.pow(50, random.nextDouble()));
        }
      }
      if (cell % 2 == 0) {
        scale.put("GKr", 0.05 + 0.25 * random.nextDouble());
      }
      String type = List.of("endo", "mid", "epi").get(random.nextInt(3));
      Kernel kernel = kernel(model, type, scale);
      assertAccurate(kernel, type + " " + scale);
      List<Double> limits = limits(kernel);
      for (int i = 0; i < own.size(); i++) {
        assertThat(limits.get(i)).isLessThanOrEqualTo(own.get(i));
      }
    }
  }

  /** At the model's own steps, daeti ends this beat over 7 ms early. */
  @Test
  void aWeakCalciumCurrentNeedsAFinerUpstroke() {
    assertAccurate(kernel(OHARA, "endo", Map.of("PCa", 0.14, "Gncx", 0.6, "Gup", 3.0)), "");
  }

  @Test
  void aStrongInwardRectifierDoesNotOscillateAtRest() {
    Kernel kernel = kernel(TUSSCHER, "mid", Map.of("GK1", 20.0));
    assertThat(kernel.longestStep()).isLessThan(0.3);
    assertAccurate(kernel, "");
  }

  @Test
  void aBeatIsJudgedHoweverLongItLasts() {
    Kernel kernel = kernel(OHARA, "endo", Map.of("GKr", 0.1));
    TrialBeat beat = TrialBeat.whole(kernel, TrialPlan.plain(0.01, 0.1));
    double end = Beat.exact(kernel).end;
    assertThat(end).isGreaterThan(700);
    assertEquals(end, beat.repolarisation(90), 0.005 * end);
  }

  @Test
  void cellTypesAndMildChangesKeepTheModelsSteps() {
    for (String name : CellModels.builtInNames()) {
      CellModel model = CellModels.builtIn(name);
      List<Double> own = limits(kernel(model, null, Map.of()));
      for (String type : model.cellTypes().keySet()) {
        assertThat(limits(kernel(model, type, Map.of()))).as(name + " " + type).isEqualTo(own);
      }
      assertThat(limits(kernel(model, null, Map.of("GK1", 1.1)))).as(name).isEqualTo(own);
    }
  }

  @Test
  void theModelsOwnStepsAreThoseOfTheFirstRelease() {
    assertThat(limits(kernel(OHARA, null, Map.of())))
        .containsExactly(0.02, 0.2, 0.6, 0.4, 2.5, 0.05);
    assertThat(limits(kernel(TUSSCHER, null, Map.of())))
        .containsExactly(0.02, 0.3, 0.6, 1.5, 2.5, 0.05);
  }

  @Test
  void limitsDependNeitherOnWhatWasAskedFirstNorOnTheOptions() {
    CellModel variant = TUSSCHER.variant("mid", Map.of("GK1", 5.0, "Gto", 3.5), Map.of());
    List<Double> first = limits(Kernels.compile(variant, KernelOptions.SCALAR));
    limits(kernel(TUSSCHER, null, Map.of("GK1", 20.0)));
    Kernel again = Kernels.compile(variant, new KernelOptions(KernelOptions.Mode.AUTO, false));
    assertEquals(first.get(5), again.longestSlowCurrentStep());
    assertEquals(first.get(3), again.longestMacroStep());
    assertThat(limits(again))
        .isEqualTo(first)
        .isNotEqualTo(limits(kernel(TUSSCHER, null, Map.of())));
  }

  @Test
  void aVariantWithNoStableStepIsRefused() {
    assertThatThrownBy(kernel(TUSSCHER, null, Map.of("GK1", 1e8))::longestStep)
        .isInstanceOf(UnstableCellException.class)
        .hasMessageContainingAll("tentusscher2006", "no stable beat", "scaled");
  }

  /** The tolerances lie just above the largest errors here: 0.46%, 2.6 mV and 6.1 mV. */
  private static void assertAccurate(Kernel kernel, String variant) {
    Beat exact = Beat.exact(kernel);
    Map<String, Beat> beats =
        Map.of(
            "alone", Beat.alone(kernel),
            "daeti", Beat.inTissue(kernel, Method.DAETI),
            "multirate", Beat.inTissue(kernel, Method.MULTIRATE));
    beats.forEach(
        (method, beat) -> {
          String what = method + " " + variant;
          if (Double.isNaN(exact.end)) {
            assertThat(beat.end).as(what).isNaN();
          } else {
            assertEquals(exact.end, beat.end, 0.005 * Math.max(300, exact.end), what);
          }
          assertEquals(exact.peak, beat.peak, 3, what);
          assertEquals(exact.travel, beat.travel, 7, what);
        });
  }

  private static Kernel kernel(CellModel model, String type, Map<String, Double> scale) {
    return Kernels.compile(model.variant(type, scale, Map.of()), KernelOptions.SCALAR);
  }

  private static List<Double> limits(Kernel kernel) {
    return List.of(
        kernel.safeStep(),
        kernel.longestStep(),
        kernel.longestMidpointStep(),
        kernel.longestMacroStep(),
        kernel.longestRestingStep(),
        kernel.longestSlowCurrentStep());
  }
}
