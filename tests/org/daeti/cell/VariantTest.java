package org.daeti.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.daeti.cell.Models.rate;
import static org.daeti.cell.Models.value;

import java.util.Map;
import org.daeti.cell.library.CellModels;
import org.junit.jupiter.api.Test;

class VariantTest {
  private static final CellModel MODEL =
      CellModels.parse(
          "m.mmt",
          """
          [[model]]
          daeti:cell_types: endo, epi
          c.V = -80
          [c]
          dot(V) = -(IKr + d.g)
              daeti:epi: -70
          IKr = GKr * (V + 90)
          GKr = 2
              daeti:epi: 2 * 1.5
          g = 0
          [d]
          g = 1
          """);

  @Test
  void aCellTypeIsDataOnTheSameEquations() {
    CellModel epi = MODEL.variant("epi", Map.of(), Map.of());
    assertThat(rate(MODEL, "V", 0)).isEqualTo(-21);
    assertThat(rate(epi, "V", 0)).isEqualTo(-61);
    assertThat(epi.original()).isSameAs(MODEL);
    assertThat(rate(epi.variant("endo", Map.of(), Map.of()), "V", 0)).isEqualTo(-21);
  }

  @Test
  void theTypeComesFirstThenSetThenScale() {
    assertThat(value(MODEL.variant("epi", Map.of("GKr", 0.5), Map.of()), "GKr", 0)).isEqualTo(1.5);
    CellModel both = MODEL.variant("epi", Map.of("GKr", 0.5), Map.of("c.GKr", 8.0, "V", -88.0));
    assertThat(value(both, "IKr", 0)).isEqualTo(8);
  }

  @Test
  void aCurrentCanBeScaledOrSetWithOneSetOfEquationsForAllValues() {
    CellModel half = MODEL.variant(null, Map.of("IKr", 0.5), Map.of());
    CellModel none = MODEL.variant("epi", Map.of("IKr", 0.0), Map.of());
    assertThat(rate(half, "V", 0)).isEqualTo(-11);
    assertThat(rate(none, "V", 0)).isEqualTo(-1);
    assertThat(rate(half.variant(null, Map.of("IKr", 0.5), Map.of()), "V", 0)).isEqualTo(-6);
    assertThat(half.original()).isEqualTo(none.original());
    assertThat(rate(half.original(), "V", 0)).isEqualTo(-21);
    CellModel held = MODEL.variant(null, Map.of(), Map.of("IKr", 3.0));
    assertThat(rate(held, "V", 0)).isEqualTo(-4);
    assertThat(rate(held.original(), "V", 0)).isEqualTo(-21);
  }

  @Test
  void aWrongNameOrValueSaysWhatWouldDo() {
    assertThatThrownBy(() -> MODEL.fullName("gkr")).hasMessageContaining("did you mean 'GKr'");
    assertThatThrownBy(() -> MODEL.fullName("g")).hasMessageContaining("one of c.g, d.g");
    assertThatThrownBy(() -> MODEL.variant("epy", Map.of(), Map.of()))
        .hasMessageContaining("did you mean 'epi'");
    assertThatThrownBy(() -> MODEL.variant(null, Map.of(), Map.of("GKr", 1.0, "c.GKr", 2.0)))
        .hasMessageContaining("set twice");
    assertThatThrownBy(() -> MODEL.variant(null, Map.of("GKr", Double.NaN), Map.of()))
        .hasMessageContaining("finite");
  }
}
