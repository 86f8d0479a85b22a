package org.daeti.cell.mmt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.daeti.cell.Models.rate;
import static org.daeti.cell.Models.value;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.daeti.cell.CellModel;
import org.daeti.cell.Models;
import org.daeti.cell.library.CellModels;
import org.daeti.cell.library.ModelHints;
import org.daeti.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MmtReaderTest {
  /** Four lines; what a test adds starts on the fifth. */
  private static final String START = "[[model]]\nc.V = -80\n[c]\ndot(V) = -V\n";

  private static final String WHOLE_SYNTAX =
      """
      # 37 °C
      ""\"
      A block comment = [
      ""\"
      [[model]]
      name: all \\
            of it
      desc: ""\"
          First # line
            second
          ""\"
      a:b:c: a namespace
      twice(x) = 2 * x
      twice(x, y) = twice(y) + x
      cell.V = -2 * cell.half
      gate.m = 0.25 [1]

      [cell]
      desc: a component's own
      half = 40 [mV] : with (an open bracket
      time = 5 in [ms] bind time label clock : all clauses
      other = 7 bind diffusion_current
      dot(V) = (a   # a comment inside

              + gate.rate) \\
          + other
          in [mV]
          label membrane_potential
          a = b + c
      \tb = twice(1, c)
          c = 3 [cm (2.54)]

      [gate]
      use cell.V as U, cell.half
      dot(m) = a * m
          a = (U + half) / 10 [mS/cm^2*s^-1]
      rate = dot(m)

      [[protocol]]
      1 10 0.5 1000 0

      [[script]]
      import os; os.remove("anything") ""\" (
      """;

  @Test
  void readsTheWholeSyntax() {
    CellModel model = CellModels.parse("m.mmt", WHOLE_SYNTAX);
    assertThat(model.name()).isEqualTo("all of it");
    assertThat(model.description()).isEqualTo("First # line\n  second");
    assertThat(model.initialState()).containsExactly(-80, 0.25);
    assertThat(rate(model, "m", 0)).isEqualTo(-1);
    assertThat(rate(model, "V", 0)).isEqualTo(10 - 1 + 7);
    assertThat(model.parameters()).contains(new CellModel.Parameter("cell.half", 40, "mV"));
  }

  @Test
  void theWayAFileIsSavedChangesNothing() {
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + WHOLE_SYNTAX).getBytes(UTF_8),
            WHOLE_SYNTAX.getBytes(UTF_16),
            WHOLE_SYNTAX.getBytes(UTF_16LE),
            WHOLE_SYNTAX.replace("\n", "\r\n").getBytes(ISO_8859_1),
            WHOLE_SYNTAX.replace("\n", " \r").getBytes(UTF_8),
            WHOLE_SYNTAX.replace(" = ", "\u00A0= ").getBytes(UTF_8))) {
      assertThat(CellModels.load("m.txt", Models.files(Map.of("m.txt", bytes)), ModelHints.NONE))
          .isEqualTo(CellModels.parse("m.mmt", WHOLE_SYNTAX));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          +5+-2; 3
          -2^2; -4
          2^3^2; 64
          2^-1; 0.5
          8 / 4 / 2 - 1 - 1; -1
          -7 // 2; -4
          -7 % 3; 2
          1. + .5 + 1e1 + 1.E-1; 11.6
          log(8, 2) + log10(100) + log(exp(1)); 6
          ceil(1.2) + floor(-1.2) + abs(-3) + sqrt(4); 5
          asin(sin(0.3)) + acos(cos(0.2)) + atan(tan(0.1)); 0.6
          if(1 == 1 or 1 == 1 and 1 == 2, 1, 2); 2
          if(not (1 != 1) and 2 >= 2 and 1 <= 2 and 3 > 2, 1, 2); 1
          piecewise(V > 0, 1, V < -70, 2, V < 0, 3, 4); 2
          1 / infinity; 0
          """)
  void evaluatesAsMyokitDoes(String expression, double expected) {
    CellModel model = CellModels.parse("m.mmt", START + "x = " + expression);
    assertThat(value(model, "x", 0)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          x = 1 +; :5: expected a name, but the line ends
          x = (1 +|2; :5: the file ends inside this equation
          x = (1 +|2 3); :6: expected ')', but found '3'
          x = 1,5; :5: expected the end of the line
          x = 1 − 5; :5: unexpected character U+2212
          x = v; :5: unknown variable 'v'
          x = c.W; :5: unknown variable 'c.W'
          x = tanh(V); :5: unknown function 'tanh'
          x = exp(1, 2); :5: exp() cannot take these 2 arguments
          x = piecewise(V < 0, 1); :5: piecewise() cannot take
          x = dot(y)|y = 1; :5: dot(c.y) is the derivative of something that is not a state
          x = 1|  y = 2|z = y; :7: unknown variable 'y'
          x = y|y = x; :5: algebraic loops are not supported: c.x needs c.y needs c.x
          V = 1; :5: 'V' is declared twice
          [c]; :5: there is already a component [c]
          dot(w) = 1; :5: no initial value
          x = 0 bind time|y = 0 bind time; :6: 'time' already marks another variable
          x = 1|  daeti:epi: 2; :5: 'epi' is not in the model's daeti:cell_types
          x = 1|daeti:epi: 2; :6: 'daeti:epi' belongs to no variable
          desc: ""\"open; :5: this text is never closed
          [[plot]]; :5: expected [[protocol]], [[script]] or a component
          [[protocol]]|1 10 2 0 0|1 5 2 0 0; :7: this event does not start after
          [[protocol]]|1 10 2 100 0|1 next 2 0 0; :7: 'next' cannot follow a periodic event
          [[protocol]]|1 10 2 0 3; :6: an event that repeats needs a period
          """)
  void aFaultNamesItsLine(String lines, String message) {
    assertRefused(START + lines.replace('|', '\n'), "m.mmt" + message);
  }

  @Test
  void whatIsTooDeepOrTooLargeIsRefusedAtAStatedLimit() {
    assertRefused(START + "x = " + "(".repeat(50_000) + 1 + ")".repeat(50_000), "100 deep");
    assertRefused(START + "x = 1 " + "[m (1 ".repeat(50_000) + ")]".repeat(50_000), "100 deep");
    assertRefused(START + "x = V" + " + V".repeat(50_000), "500 operations deep");
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "f%d(x) = f%d(x) + f%d(x)\n".formatted(i + 1, i, i))
            .collect(Collectors.joining());
    assertRefused("[[model]]\nf0(x) = x\n" + doubling, "limit of 1000000 terms");
    assertRefused(START + "x = " + "tan(".repeat(60) + "V" + ")".repeat(60), "1000000 terms");
  }

  @Test
  void aLongChainOfDefinitionsIsNoProblem() {
    String chain =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "x" + i + " = x" + (i + 1) + " + 1\n")
            .collect(Collectors.joining());
    assertThat(value(CellModels.parse("m.mmt", START + chain + "x10000 = V"), "x0", 0))
        .isEqualTo(9920);
  }

  private static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> CellModels.parse("m.mmt", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
