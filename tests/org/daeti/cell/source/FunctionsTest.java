package org.daeti.cell.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.hipparchus.util.FastMath;

class FunctionsTest {
  @Property(tries = 100, seed = "1")
  void functionsOfOneArgumentAgreeWithTheLibrary(
      @ForAll @DoubleRange(min = 0.05, max = 0.95) double size, @ForAll boolean negative) {
    double x = negative ? -size : size;
    Map.ofEntries(
            Map.entry("ceiling", Math.ceil(x)),
            Map.entry("tan", Math.tan(x)),
            Map.entry("sec", 1 / Math.cos(x)),
            Map.entry("csc", 1 / Math.sin(x)),
            Map.entry("cot", 1 / Math.tan(x)),
            Map.entry("sinh", Math.sinh(x)),
            Map.entry("sech", 1 / Math.cosh(x)),
            Map.entry("csch", 1 / Math.sinh(x)),
            Map.entry("coth", 1 / Math.tanh(x)),
            Map.entry("arcsin", Math.asin(x)),
            Map.entry("arccos", Math.acos(x)),
            Map.entry("arccot", Math.atan(1 / x)),
            Map.entry("arcsinh", FastMath.asinh(x)),
            Map.entry("arctanh", FastMath.atanh(x)))
        .forEach(
            (name, expected) ->
                assertThat(unary(name, x)).as(name).isCloseTo(expected, within(1e-11)));
    assertThat(unary("arcsech", size)).isCloseTo(FastMath.acosh(1 / size), within(1e-11));
    assertThat(unary("tanh", 1e6 * x)).isEqualTo(Math.signum(x));
    assertThat(unary("arcsin", Math.signum(x))).isEqualTo(Math.asin(Math.signum(x)));
  }

  @Property(tries = 100, seed = "1")
  void functionsOfTwoArgumentsAgreeWithJava(@ForAll byte a, @ForAll byte b) {
    assertThat(binary("min", a, b)).isEqualTo(Math.min(a, b));
    assertThat(binary("max", a, b)).isEqualTo(Math.max(a, b));
    assertThat(binary("gt", a, b) == 1).isEqualTo(a > b);
    assertThat(binary("geq", a, b) == 1).isEqualTo(a >= b);
    assertThat(binary("neq", a, b) == 1).isEqualTo(a != b);
    assertThat(binary("xor", a, b) == 1).isEqualTo((a != 0) ^ (b != 0));
    if (b != 0) {
      assertThat(binary("rem", a, b)).isEqualTo(a % b);
      assertThat((int) binary("quotient", a, b)).isEqualTo(a / b);
      assertThat(value(Functions.modulo(new Expr.Num(a), new Expr.Num(b))))
          .isEqualTo(Math.floorMod(a, b));
    }
  }

  private static double unary(String name, double x) {
    return value(Functions.unary(name, new Expr.Num(x)));
  }

  private static double binary(String name, double a, double b) {
    return value(Functions.binary(name, new Expr.Num(a), new Expr.Num(b)));
  }

  private static double value(Expr expr) {
    return Exprs.evaluate(expr, leaf -> Double.NaN);
  }
}
