package org.daeti.cell.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.daeti.cell.CellModel;
import org.daeti.cell.library.CellModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitStepperTest {
  @Test
  void theUpstrokeIsFoundToBeTheFastSodiumCurrent() {
    CellModel model = CellModels.builtIn("tentusscher2006");
    int[] moving = new CompiledModel(model).form(true).upstroke().get().orElseThrow().moving();
    assertThat(Arrays.stream(moving).mapToObj(s -> model.states().get(s).name()))
        .containsExactly("membrane.V", "ina.m", "ina.h", "ina.j");
  }

  @Test
  void aFibroblastHasNone() {
    assertThat(compile("maccannell2007").longestSlowCurrentStep()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ohara2011", "ohara2011-tt", "tentusscher2006"})
  void aSplitUpstrokeFollowsTheWholeModels(String name) {
    Kernel kernel = compile(name);
    assertThat(kernel.longestSlowCurrentStep()).isEqualTo(0.05);
    double[] whole = kernel.newTile();
    Cells.put(kernel.initialState(), whole, 0);
    whole[kernel.states() * Kernel.STRIDE] = 25;
    double[] split = whole.clone();

    Kernel.Stepper plain = kernel.stepper(0.01);
    SplitStepper stepper = kernel.splitStepper(0.01, 5);
    double[] expected = {0};
    double[] held = {0};
    while (whole[0] < 20) {
      double start = split[0];
      stepper.stepSlowCurrents(split, 1, expected, held);
      for (int step = 0; step < 5; step++) {
        stepper.advance(split, 1, held);
      }
      expected[0] = split[0] - start;
      plain.advance(whole, 1, 5);
      // On the upstroke, 0.3 mV is about a microsecond.
      assertThat(split[0]).isCloseTo(whole[0], within(0.3));
    }
  }

  private static Kernel compile(String name) {
    return Kernels.compile(CellModels.builtIn(name), KernelOptions.SCALAR);
  }
}
