package org.daeti.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.daeti.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DimensionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LENGTH            | 100 um                | 0.01
          LENGTH            | 100\u00b5m            | 0.01
          LENGTH            | 100\u00a0\u03bcm      | 0.01
          LENGTH            | 1E-4 m                | 0.01
          LENGTH            | .1 MM                 | 0.01
          TIME              | 1.5 s                 | 1500
          TIME              | 2 min                 | 120000
          TIME              | 10 us                 | 0.01
          VOLTAGE           | \u22120.02 V          | -20
          VOLTAGE           | +5 mv                 | 5
          CURRENT_DENSITY   | 52 uA/uF              | 52
          CURRENT_DENSITY   | 52 A/F                | 52
          CURRENT_DENSITY   | 52 PA/PF              | 52
          DIFFUSIVITY       | 0.0017 cm2/ms         | 0.0017
          DIFFUSIVITY       | 170 mm²/s             | 0.0017
          DIFFUSIVITY       | 0.17 mm^2 / ms        | 0.0017
          DIFFUSIVITY       | 1.7e-4 m²·s⁻¹         | 0.0017
          VELOCITY          | 60 cm/s               | 0.06
          VELOCITY          | 0.6 m s^-1            | 0.06
          CONCENTRATION     | 30 nM                 | 0.03
          CONCENTRATION     | 5.4 mmol/L            | 5400
          ANGLE             | -60°                  | -60
          ANGLE             | 0.5 rad               | 28.647889756541160438
          CONDUCTIVITY      | 0.17 S/m              | 1.7
          SURFACE_TO_VOLUME | 140 /mm               | 1400
          SURFACE_TO_VOLUME | 140 1/mm              | 1400
          SURFACE_TO_VOLUME | 0.14 um^-1            | 1400
          CAPACITANCE       | 0.01 uF/mm^2          | 1
          NONE              | 7%                    | 0.07
          """)
  void convertsToTheBitsOfTheDecimal(Dimension dimension, String text, double expected) {
    assertThat(dimension.parse(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LENGTH          | 100          | needs a unit; write it as 100 cm or 100 mm or 100 um
          LENGTH          | 100 ms       | is in units of time, not of length
          LENGTH          | 100 uM       | is in units of concentration, not of length
          CONCENTRATION   | 5 mm         | is in units of length, not of concentration
          LENGTH          | 3 inch       | unknown unit 'inch'; convert it to cm or mm
          LENGTH          | 0,5 cm       | use a decimal point
          TIME            | 1,000 ms     | no grouping
          TIME            | 1 000 ms     | no grouping
          TIME            | 1.2.3 ms     | no grouping
          TIME            | 10³ ms       | write a power of ten like 1e3
          TIME            | NaN ms       | is not a number
          TIME            | 1e999 ms     | too large
          TIME            | 1e-999 ms    | too small
          CURRENT_DENSITY | 52 uA/cm^2   | is a current per area; give it per capacitance
          CURRENT_DENSITY | 52 uA        | is not in units of current density
          DIFFUSIVITY     | 0.17 S/m     | not of diffusivity; convert it to cm^2/ms or
          NONE            | 0.25 cm      | without a unit
          """)
  void refusesWithTheMend(Dimension dimension, String text, String message) {
    assertThatThrownBy(() -> dimension.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(text, message);
  }

  @ParameterizedTest
  @EnumSource
  void readsEveryUnitThatItSuggests(Dimension dimension) {
    assertThat(dimension.usualUnits()).allMatch(unit -> dimension.parse("2 " + unit) > 0);
  }

  @Test
  void conductivityOverMembraneIsADiffusivity() {
    double diffusion =
        Dimension.CONDUCTIVITY.parse("0.14 S/m")
            / (Dimension.SURFACE_TO_VOLUME.parse("140 /mm")
                * Dimension.CAPACITANCE.parse("1 uF/cm^2"));
    assertThat(diffusion).isEqualTo(Dimension.DIFFUSIVITY.parse("0.1 mm^2/ms"));
  }

  @Property(tries = 300, seed = "1")
  void allSpellingsOfALengthAgree(
      @ForAll int digits, @ForAll @IntRange(min = -3, max = 9) int scale) {
    BigDecimal um = BigDecimal.valueOf(digits, scale);
    assertThat(Dimension.LENGTH.parse(um + " um"))
        .isEqualTo(Dimension.LENGTH.parse(um.movePointLeft(3) + " mm"))
        .isEqualTo(Double.parseDouble(um.movePointLeft(4).toString()));
  }

  @Property(tries = 300, seed = "1")
  void readsBackWhatItWrites(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isFinite(value) && value != 0) {
      assertThat(Dimension.VELOCITY.parse(Dimension.VELOCITY.format(value))).isEqualTo(value);
    }
  }
}
