package org.daeti.cell.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.daeti.cell.Models.rate;
import static org.daeti.cell.Models.value;

import java.util.Map;
import org.daeti.cell.CellModel;
import org.daeti.cell.Evaluator;
import org.daeti.cell.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormaliserTest {
  @Test
  void convertsSecondsVoltsAndCurrentsPerCell() {
    CellModel model =
        load(
            """
            c.E = -0.08
            c.K = 140
            [c]
            t = 0 in [s] bind time
            Cm = 1e-10 [F]
            amplitude = 2e-9 [A]
            I = if(t < 0.001, amplitude, 0)
            dot(E) = (I - 1e-9 * (E + 0.09)) / Cm in [V]
            dot(K) = 1e12 * I + t
            """);
    assertThat(model.initialState()).containsExactly(-80, 140);
    assertThat(rate(model, "E", 0)).isCloseTo(-0.1, within(1e-12));
    assertThat(rate(model, "E", 30)).isCloseTo(29.9, within(1e-12));
    assertThat(value(model, "I", 30)).as("30 pA/pF into 100 pF").isCloseTo(3e-9, within(1e-20));
    assertThat(
            new Evaluator(model, model.initialState(), 2000, 30)
                .value(model.states().get(1).derivative()))
        .isCloseTo(3.002, within(1e-12));
    CellModel larger = model.variant(null, Map.of("Cm", 2.0), Map.of());
    assertThat(rate(larger, "E", 30)).isCloseTo(29.95, within(1e-12));
    assertThatThrownBy(() -> model.fullName("amplitude")).hasMessageContaining("no variable");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dot(V) = 1",
        "dot(V) = 1 - i_Stim|i_Stim = -29",
        "dot(V) = -(I - 2) / 2|I = -80 * pace",
        "dot(V) = 1 + 0 * pace",
        "dot(V) = 1 - pace * V",
        "dot(V) = -(V / 80 + if(t < 1, -30, 0))",
        "dot(V) = 1 - I|I = -5 label stimulus_current",
        "dot(V) = 1 - I|I = if(V < 0, -5, 0) label stimulus_current",
        "dot(V) = if(clamp == 1, 0, 1 - I)|clamp = 0|I = if(t < 1, -30, 0)",
        "dot(V) = 1 + I + J|I = if(t < 1, 3, 0) label stimulus_current|J = if(t < 1, 4, 0)"
      })
  void theStimulusDepolarisesByItsAmplitudeAndTheFilesOwnIsGone(String equations) {
    CellModel model =
        load(
            "c.V = -80\n[c]\nt = 0 bind time\npace = 1 bind pace\n"
                + equations.replace('|', '\n')
                + "\n[[protocol]]\n1 0 1 0 0");
    assertThat(rate(model, "V", 0)).isEqualTo(1);
    assertThat(rate(model, "V", 20)).isEqualTo(21);
  }

  @Test
  void aStimulusThatIsRescaledOnItsWayToThePotentialStillReachesTheConcentrations() {
    CellModel model =
        load(
            """
            c.V = -80
            c.K = 0
            [c]
            t = 0 bind time
            I = if(t < 1, -1000, 0)
            density = I / 100
            dot(V) = -density
            dot(K) = -I
            """);
    assertThat(rate(model, "V", 20)).isEqualTo(20);
    assertThat(rate(model, "K", 20)).isEqualTo(2000);
  }

  @Test
  void doubtListsTheCandidatesAndTakesTheUsersChoice() {
    String text =
        """
        c.inner = -80
        c.outer = -70
        [c]
        t = 0 bind time
        s1 = if(t < 1, 1, 0)
        s2 = if(t < 2, 1, 0)
        g = 2
        dot(inner) = 0 in [mV]
        dot(outer) = g * (s1 + s2) in [mV]
        """;
    assertThatThrownBy(() -> load(text))
        .hasMessageContaining("--membrane-potential")
        .hasMessageEndingWith("c.inner, c.outer");
    assertThatThrownBy(() -> load(text, new ModelHints("outer", null)))
        .hasMessageContaining("--stimulus-current")
        .hasMessageEndingWith("c.s1, c.s2");
    assertThatThrownBy(() -> load(text, new ModelHints("outer", "g")))
        .hasMessageContaining("cannot be the stimulus");
    CellModel model = load(text, new ModelHints("outer", "s2"));
    assertThat(model.initialState()).containsExactly(-70, -80);
    assertThat(rate(model, "outer", 8)).isEqualTo(8);
  }

  @Test
  void aPotentialComputedFromANormalisedStateBecomesTheState() {
    CellModel model = load("c.u = 0.1\n[c]\ndot(u) = -u\nVm = -85 + 100 * u in [mV]");
    assertThat(model.states()).extracting(CellModel.State::name).containsExactly("c.Vm");
    assertThat(model.initialState()).containsExactly(-75);
    assertThat(value(model, "u", 0)).isEqualTo(0.1);
    assertThat(rate(model, "Vm", 4)).isEqualTo(-6);
  }

  @Test
  void theScaleOfANormalisedStateCannotDifferByCellType() {
    String text =
        """
        daeti:cell_types: endo, epi
        c.u = 0
        [c]
        dot(u) = -u
        Vm = rest + 100 * u in [mV]
        rest = -85
            daeti:epi: -90
        """;
    assertThatThrownBy(() -> load(text))
        .hasMessageContaining("m.mmt:7: c.rest cannot differ by cell type");
  }

  @Test
  void aPotentialComputedFromTheChargeGetsTheDerivativeOfThatSum() {
    CellModel model =
        load(
            """
            c.K = 140
            c.Ca = 1
            [c]
            t = 0 bind time
            I = if(t < 1, 5, 0)
            dot(K) = (I - 3) / 100
            dot(Ca) = 0.01
            V = 100 * (K + 2 * Ca - 143) in [mV]
            """);
    assertThat(model.initialState()).containsExactly(-100, 140, 1);
    assertThat(rate(model, "V", 20)).isCloseTo(19, within(1e-12));
    assertThat(rate(model, "K", 20)).isCloseTo(0.17, within(1e-12));
  }

  @Test
  void whatCannotBeSupportedIsRefusedByName() {
    assertThatThrownBy(
            () -> load("c.K = 1\nc.Na = 1\n[c]\ndot(K) = 0\ndot(Na) = 0\nV = K * Na in [mV]"))
        .hasMessageContaining("m.mmt:7: the membrane potential c.V is clamped, or is not linear");
    assertThatThrownBy(() -> load("c.V = 1\n[c]\ndot(V) = 0\nt = 0 in [m] bind time"))
        .hasMessageContaining("not a unit of time");
    assertThatThrownBy(() -> load("c.V = c.V\n[c]\ndot(V) = 0"))
        .hasMessageContaining("made of constants");
  }

  private static CellModel load(String text) {
    return load(text, ModelHints.NONE);
  }

  private static CellModel load(String text, ModelHints hints) {
    return CellModels.load("m.mmt", Models.texts(Map.of("m.mmt", "[[model]]\n" + text)), hints);
  }
}
