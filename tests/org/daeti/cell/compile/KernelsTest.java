package org.daeti.cell.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.daeti.cell.compile.Cells.COMPUTED;
import static org.daeti.cell.compile.Cells.advance;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.daeti.cell.CellModel;
import org.daeti.cell.Expr;
import org.daeti.cell.Op;
import org.daeti.cell.compile.stepper.Program;
import org.daeti.cell.library.CellModels;
import org.daeti.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final List<KernelOptions> BOTH = List.of(KernelOptions.SCALAR, COMPUTED);

  @ParameterizedTest
  @ValueSource(
      strings = {"(a / (a + b) - x) * (a + b)", "a * (1 - x) - b * x", "-(x - a / (a + b)) / tau"})
  void aGateIsExactAtAnyStep(String derivative) {
    CellModel model =
        Cells.model(
            "c.x = 0.9", "0", "a = exp(V / 80)\nb = 2\ntau = 1 / (a + b)\ndot(x) = " + derivative);
    double a = Math.exp(-1);
    double steady = a / (a + 2);
    for (KernelOptions options : BOTH) {
      double[] after = advance(Kernels.compile(model, options), model.initialState(), 0, 1.5, 2);
      assertEquals(steady + (0.9 - steady) * Math.exp(-3 * (a + 2)), after[1], 1e-9);
    }
  }

  @Test
  void aGateWhoseRatesVanishStaysPut() {
    CellModel model =
        Cells.model("c.x = 0.3", "0", "a = if(V < 0, 0, 1)\ndot(x) = a * (1 - x) - a * x");
    for (KernelOptions options : BOTH) {
      assertEquals(0.3, advance(Kernels.compile(model, options), model.initialState(), 0, 1, 1)[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x * (V + 10) / (exp((V + 10) / 7) - 1)",
        "x / (1 - exp(-(V + 10) / 7)) * (V + 10)",
        "(V * x + 10 * x) / (-1 + exp(V / 7 + 10 / 7))",
        "x * (V + 10) / (exp((V + 10) / 14) - exp(-(V + 10) / 14))",
        "x * 49 * (exp((V + 10) / 7) - 1) / (V + 10)"
      })
  void zeroOverZeroTakesItsLimit(String current) {
    CellModel model = Cells.model("c.x = 2", current, "dot(x) = 0.01 * x^2");
    for (KernelOptions options : BOTH) {
      Kernel kernel = Kernels.compile(model, options);
      for (double v : new double[] {-10, -10 + 1e-13, -10 - 1e-9, -10 + 2e-6}) {
        assertEquals(-14, advance(kernel, new double[] {v, 2}, 0, 1, 1)[0] - v, 1e-4);
      }
    }
  }

  @Test
  void variablesTakeTheLimitToo() {
    CellModel model = Cells.model("", "i", "i = V / (exp(V / 7) - 1)");
    double[] values = new Variables(model, List.of("c.i", "c.V")).at(new double[] {0}, 0, 0);
    assertEquals(7, values[0], 1e-5);
    assertEquals(0, values[1], 1e-5);
  }

  @Test
  void aModelThatUsesTimeGetsAClock() {
    CellModel model = Cells.model("c.x = 0", "0", "dot(x) = cos(engine.time)");
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    double[] after = advance(kernel, kernel.initialState(), 3, 0.001, 1000);
    assertThat(after).hasSize(3);
    assertEquals(-77, after[0], 1e-9);
    assertEquals(Math.sin(1), after[1], 1e-3);
    assertEquals(1, after[2], 1e-9);
  }

  @Test
  void aVariantsValuesAreDataForTheSameCode() {
    CellModel model = Cells.model("", "g * exp(V / k)", "g = 1\nk = 40");
    Program program = Kernels.bind(model, KernelOptions.SCALAR).program();
    for (double k : new double[] {40, 80, 40}) {
      CellModel variant = model.variant(null, Map.of("g", 3.0), Map.of("k", k));
      BoundKernel kernel = Kernels.bind(variant, KernelOptions.SCALAR);
      assertThat(kernel.program()).isSameAs(program);
      assertEquals(
          -80 - 3 * Math.exp(-80 / k), advance(kernel, kernel.initialState(), 0, 1, 1)[0], 1e-7);
    }
  }

  @Test
  void namesThatLookLikeCodeAreOnlyNames() {
    String name = "x; } static { System.exit(1); } //";
    Expr decay = Expr.apply(Op.NEGATE, new Expr.Ref(name));
    CellModel model =
        new CellModel(
            name,
            "",
            List.of(new CellModel.State(name, 2, decay)),
            List.of(),
            List.of(),
            Map.of(),
            OptionalDouble.empty(),
            null);
    assertEquals(1, advance(Kernels.compile(model, COMPUTED), new double[] {2}, 0, 0.5, 1)[0]);
  }

  @Test
  void aSigmoidThatOverflowsIsStillZero() {
    String sigmoids = "1 / (1 + exp(1000 * x)) + 2 / (1 + exp(2000 * x)) + x / (1 + x)";
    CellModel model = Cells.model("c.x = 1", sigmoids, "dot(x) = 0.01 * x^2");
    assertEquals(
        -80.5, advance(Kernels.compile(model, COMPUTED), model.initialState(), 0, 1, 1)[0], 1e-12);
  }

  @Test
  void midpointStepsAreOfSecondOrderInAGate() {
    // V rises by the integral of x = 1 - exp(-t).
    CellModel model = Cells.model("c.x = 0", "-x", "dot(x) = 1 - x");
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    double[] errors = new double[2];
    for (int k = 0; k < errors.length; k++) {
      double[] tile = kernel.newTile();
      Cells.put(kernel.initialState(), tile, 0);
      kernel.midpointStepper(0.2 / (k + 1)).advance(tile, 1, 10 * (k + 1));
      errors[k] = tile[0] - (-80 + 1 + Math.exp(-2));
    }
    assertEquals(4, errors[0] / errors[1], 0.05);
  }

  @Test
  void aModelWithNoStableBeatIsRefusedByName() {
    Kernel kernel = Kernels.compile(Cells.model("", "-V^2", ""), KernelOptions.SCALAR);
    assertThatThrownBy(kernel::safeStep)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("test.mmt has no stable beat");
  }

  @Test
  void builtInModelsAllowThePublishedSteps() {
    for (String name : CellModels.builtInNames()) {
      Kernel kernel = Kernels.compile(CellModels.builtIn(name), KernelOptions.SCALAR);
      assertEquals(0.02, kernel.safeStep(), name);
      assertThat(kernel.longestStep()).as(name).isGreaterThanOrEqualTo(0.1);
      assertThat(kernel.longestMidpointStep()).as(name).isGreaterThanOrEqualTo(0.3);
    }
  }
}
