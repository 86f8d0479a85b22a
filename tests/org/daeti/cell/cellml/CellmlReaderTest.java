package org.daeti.cell.cellml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.daeti.cell.Models.rate;
import static org.daeti.cell.Models.value;

import java.util.Map;
import org.daeti.cell.CellModel;
import org.daeti.cell.Models;
import org.daeti.cell.library.CellModels;
import org.daeti.cell.library.ModelHints;
import org.daeti.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellmlReaderTest {
  /** A cell in ms and mV whose dV/dt is x. */
  private static final String CELL =
      """
      <units name="ms"><unit units="second" prefix="milli"/></units>
      <units name="mV"><unit units="volt" prefix="-3"/></units>
      <component name="cell">
        <variable name="t" units="ms"/>
        <variable name="V" units="mV" initial_value="-80"/>
        <variable name="x" units="mV"/>
        <math>%s</math>
      </component>
      """
          .formatted(ode("V", "<ci>x</ci>") + "%s");

  /** A channel in seconds and volts, which hides a gate. */
  private static final String CHANNEL =
      """
      <units name="per_s"><unit units="second" exponent="-1"/></units>
      <component name="channel">
        <variable name="t" units="second"/>
        <variable name="m" units="dimensionless"/>
        <variable name="drive" units="volt"/>
        <math><apply><eq/><ci>drive</ci><ci>m</ci></apply></math>
      </component>
      <component name="gate">
        <variable name="t" units="second"/>
        <variable name="k" units="per_s" initial_value="500"/>
        <variable name="m0" units="dimensionless" initial_value="0.25"/>
        <variable name="m" units="dimensionless" initial_value="m0"/>
        <math>%s</math>
      </component>
      <component name="unused"><reaction/></component>
      """
          .formatted(ode("m", "<ci>k</ci>"));

  @ParameterizedTest
  @ValueSource(strings = {"1.1", "2.0"})
  void importsAComponentTwiceWithWhatItEncapsulatesAndConvertsUnits(String version) {
    String tree =
        "<component_ref component='channel'><component_ref component='gate'/></component_ref>";
    String library =
        CHANNEL
            + connection(version, "channel", "gate", "t", "t", "m", "m")
            + (version.equals("2.0")
                ? "<encapsulation>" + tree + "</encapsulation>"
                : "<group><relationship_ref relationship='encapsulation'/>" + tree + "</group>");
    String main =
        """
        <import xlink:href="parts/my%20library.xml">
          <component name="a" component_ref="channel"/>
          <component name="b" component_ref="channel"/>
          <units name="rate" units_ref="per_s"/>
        </import>
        <component name="extra"><variable name="r" units="rate" initial_value="1"/></component>
        """
            + CELL.formatted("")
            + connection(version, "cell", "a", "t", "t", "x", "drive")
            + connection(version, "b", "cell", "t", "t");
    CellModel model =
        load(
            Map.of(
                "in/m.cellml", document(version, main),
                "in/parts/my library.xml", document(version, library)));
    assertThat(model.states())
        .extracting(CellModel.State::name)
        .containsExactly("cell.V", "gate.m", "gate_2.m");
    assertThat(rate(model, "V", 0)).isCloseTo(250, within(1e-12));
    assertThat(rate(model, "gate_2.m", 0)).isCloseTo(0.5, within(1e-15));
  }

  @Test
  void aMultiplierIsOutsideTheExponentAndAPrefixInside() {
    String other =
        """
        <component name="other">
          <units name="odd">
            <unit units="volt"/>
            <unit units="metre" prefix="centi" exponent="2" multiplier="3"/>
            <unit units="metre" exponent="-2"/>
          </units>
          <variable name="y" units="odd" initial_value="10"/>
        </component>
        """;
    CellModel model =
        load(CELL.formatted("") + other + connection("1.0", "cell", "other", "x", "y"));
    assertThat(rate(model, "V", 0)).isCloseTo(3, within(1e-12));
  }

  @Test
  void inVersion2AnyConnectedVariableMayHoldTheInitialValue() {
    String body =
        CELL.formatted(x("<cn>0</cn>")).replace(" initial_value=\"-80\"", "")
            + "<component name='start'><variable name='V' units='volt' initial_value='-0.07'/></component>"
            + connection("2.0", "cell", "start", "V", "V");
    assertThat(load(Map.of("in/m.cellml", document("2.0", body))).initialState()[0])
        .isCloseTo(-70, within(1e-12));
  }

  @Test
  void anAnnotationSettlesWhichStateIsThePotential() {
    String second =
        CELL.formatted(x("<cn>0</cn>") + ode("W", "<cn>1</cn>"))
            .replace("<math>", "<variable name='W' units='mV' initial_value='-60' id='w'/><math>");
    String rdf =
        """
        <RDF><Description about="#w"><is resource=
          "https://chaste.comlab.ox.ac.uk/cellml/ns/oxford-metadata#membrane_voltage"/>
        </Description></RDF>
        """;
    assertThat(load(second).states().get(0).name()).isEqualTo("cell.V");
    assertThat(load(second + rdf).states().get(0).name()).isEqualTo("cell.W");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          <cn type='e-notation'> 1.5 <sep/> -2 </cn>; 0.015
          <cn type='rational'>1<sep/>4</cn>; 0.25
          <apply><plus/><cn>1</cn></apply>; 1
          <apply><minus/><ci> V </ci></apply>; 80
          <apply><times/><cn>2</cn><cn>3</cn><cn>4</cn></apply>; 24
          <apply><root/><cn>9</cn></apply>; 3
          <apply><root/><degree><cn>3</cn></degree><cn>8</cn></apply>; 2
          <apply><log/><cn>1000</cn></apply>; 3
          <apply><log/><logbase><cn>2</cn></logbase><cn>8</cn></apply>; 3
          <apply><ln/><exponentiale/></apply>; 1
          <apply><cos/><pi/></apply>; -1
          <apply><max/><cn>2</cn><cn>5</cn><cn>4</cn></apply>; 5
          <apply><lt/><cn>1</cn><cn>3</cn><cn>2</cn></apply>; 0
          <semantics><cn>2</cn><annotation>two</annotation></semantics>; 2
          <piecewise><piece><cn>1</cn><false/></piece><piece><cn>2</cn><true/></piece></piecewise>; 2
          <piecewise><piece><cn>1</cn><false/></piece><otherwise><cn>3</cn></otherwise></piecewise>; 3
          """)
  void readsMathMl(String mathMl, double expected) {
    assertThat(value(load(CELL.formatted(x(mathMl))), "x", 0)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          <apply><factorial/><cn>3</cn></apply>; :9: MathML's <factorial> with 1 operands is not
          <apply><divide/><cn>3</cn></apply>; :9: MathML's <divide> with 1 operands
          <vector/>; :9: MathML's <vector> is not supported
          <cn>1,5</cn>; :9: '1,5' is not a number
          <cn base='2'>101</cn>; :9: this <cn> of type real is not supported
          <ci>v</ci>; :9: cell has no variable 'v'
          <ci>x</ci>; :9: algebraic loops are not supported
          <cn>1; :9: broken or truncated XML
          <apply><diff/><bvar><ci>t</ci><degree><cn>2</cn></degree></bvar><ci>V</ci></apply>; higher
          """)
  void refusesMathByName(String mathMl, String message) {
    assertRefused(CELL.formatted(x(mathMl)), message);
  }

  @Test
  void refusesStructureByName() {
    String whole = CELL.formatted(x("<cn>1</cn>"));
    assertRefused(CELL.formatted(""), ":8: cell.x is used by cell.V but has no value");
    assertRefused(CELL.formatted(x("<cn>1</cn>").repeat(2)), "a second equation for cell.x");
    assertRefused(CELL.formatted("<apply><eq/><cn>0</cn><cn>0</cn></apply>"), "implicit equations");
    assertRefused(whole.replace("<math>", "<reset/><math>"), "<reset> is not supported");
    assertRefused(whole.replace(" initial_value=\"-80\"", ""), "give it an initial_value");
    assertRefused(whole.replace("units=\"ms\"", "units=\"msec\""), "did you mean 'ms'");
    assertRefused(whole.replace("units=\"volt\"", "units=\"mV\""), "defined through themselves");
    assertRefused(whole + connection("1.0", "cell", "cel", "x", "x"), "unknown component 'cel'");
    assertRefused(whole + connection("1.0", "cell", "cell", "x", "t"), "cannot be converted");
    assertRefused("<rdf:RDF/>", "declare the prefix with xmlns:rdf");
    assertRefused("<a cmeta:id='b'/>", "declare the prefix with xmlns:cmeta");
    assertRefused("<a>".repeat(5000) + "</a>".repeat(5000), "nested more than 500 deep");
    assertThatThrownBy(() -> load(Map.of("in/m.cellml", "<!DOCTYPE html><html></html>")))
        .hasMessageContaining("download the raw file");
  }

  @Test
  void unitsMayBeRepeatedButNotRedefined() {
    String whole = CELL.formatted(x("<cn>1</cn>"));
    String again = "<units name='mV'><unit units='volt' prefix='%s'/></units>";
    assertThat(load(whole + again.formatted("milli")).initialState()).containsExactly(-80);
    assertRefused(whole + again.formatted("micro"), "units 'mV' are defined twice");
  }

  @Test
  void readsNothingButTheFilesThatItIsGiven() {
    assertRefused("<import xlink:href='http://localhost/m.cellml'/>", "never from a network");
    assertRefused("<import xlink:href='other.cellml'/>", "in/other.cellml, which is missing");
    assertRefused("<import xlink:href='m.cellml'/>", "in a circle");
    String model = document("1.0", CELL.formatted(x("<cn>&e;</cn>"))).replaceFirst("<\\?.*>", "");
    for (String doctype :
        new String[] {
          "<!DOCTYPE model [<!ENTITY e SYSTEM 'e.txt'>]>", "<!DOCTYPE model SYSTEM 'e.dtd'>"
        }) {
      assertThatThrownBy(() -> load(Map.of("in/m.cellml", doctype + model, "in/e.txt", "1")))
          .isInstanceOf(BadInputException.class);
    }
  }

  private static String x(String value) {
    return "<apply><eq/><ci>x</ci>" + value + "</apply>";
  }

  private static String ode(String state, String rate) {
    return "<apply><eq/><apply><diff/><bvar><ci>t</ci></bvar><ci>%s</ci></apply>%s</apply>"
        .formatted(state, rate);
  }

  private static String connection(String version, String first, String second, String... pairs) {
    String ends = " component_1='" + first + "' component_2='" + second + "'";
    StringBuilder xml =
        new StringBuilder(
            version.equals("2.0")
                ? "<connection" + ends + ">"
                : "<connection><map_components" + ends + "/>");
    for (int i = 0; i < pairs.length; i += 2) {
      xml.append(
          "<map_variables variable_1='%s' variable_2='%s'/>".formatted(pairs[i], pairs[i + 1]));
    }
    return xml + "</connection>";
  }

  private static String document(String version, String body) {
    return """
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <model xmlns="http://www.cellml.org/cellml/%s#" xmlns:xlink="http://www.w3.org/1999/xlink">
        %s</model>
        """
        .formatted(version, body);
  }

  private static CellModel load(String body) {
    return load(Map.of("in/m.cellml", document("1.0", body)));
  }

  private static CellModel load(Map<String, String> files) {
    return CellModels.load("in/m.cellml", Models.texts(files), ModelHints.NONE);
  }

  private static void assertRefused(String body, String message) {
    assertThatThrownBy(() -> load(body))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("in/m.cellml:")
        .hasMessageContaining(message);
  }
}
