package org.daeti.cell.compile.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.graph.Node;
import org.junit.jupiter.api.Test;

class PolynomialsTest {
  /** A function of x, and of a parameter if it takes two arguments. */
  private static double expanded(Code code, double x, double... parameter) {
    Graph g = new Graph();
    Node call =
        parameter.length == 0
            ? g.apply(code, g.state(0))
            : g.apply(code, g.state(0), g.input(Code.PARAMETER, 0));
    return new Interpreter(Polynomials.expand(g, List.of(call))).bind(parameter, 0).at(x)[0];
  }

  private static void assertClose(double truth, double value) {
    assertEquals(truth, value, 1e-13 * Math.abs(truth));
  }

  @Property(tries = 300, seed = "1")
  void functionsAgreeWithTheJdk(@ForAll @DoubleRange(min = -600, max = 600) @Scale(9) double any) {
    for (double x : new double[] {any, any / 1e3, any / 1e12}) {
      assertClose(Math.exp(x), expanded(Code.EXP, x));
      assertClose(Math.expm1(x), expanded(Code.EXPM1, x));
      assertClose(Math.log(Math.exp(x)), expanded(Code.LOG, Math.exp(x)));
      assertClose(Math.atan(x), expanded(Code.ATAN, x));
      assertEquals(Math.sin(x), expanded(Code.SIN, x), 1e-13);
      assertEquals(Math.floor(x), expanded(Code.FLOOR, x), 0);
      assertClose(Math.pow(Math.abs(x) + 1e-9, 1.4), expanded(Code.POWER, Math.abs(x) + 1e-9, 1.4));
    }
  }

  @Test
  void whatIsUndefinedStaysSoThatDivergenceShows() {
    assertThat(expanded(Code.LOG, -1e-9)).isNaN();
    assertThat(expanded(Code.LOG, Double.NaN)).isNaN();
    assertThat(expanded(Code.EXP, Double.NaN)).isNaN();
    assertThat(expanded(Code.POWER, -2, 1.4)).isNaN();
  }

  @Test
  void powersOfZeroAndOfNegativeNumbers() {
    assertEquals(0, expanded(Code.POWER, 0, 1.4), 1e-300);
    assertEquals(1, expanded(Code.POWER, 0, 0));
    assertClose(-8, expanded(Code.POWER, -2, 3));
  }
}
