package org.daeti.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormatTest {
  private static final List<List<Object>> ROWS =
      List.of(
          List.of("a, \"b\"\n", -0.123456789),
          Arrays.asList("=1+1", null),
          List.of("-5 mV", 251001L));

  @Test
  void aTableIsAlignedAndRounded() {
    assertThat(print(Format.TABLE, ROWS).lines())
        .containsExactly(
            "name        value", "a, \"b\"   -0.12346", "=1+1            -", "-5 mV      251001");
  }

  @Test
  void csvKeepsEveryDigitAndKeepsTextFromBeingAFormula() {
    assertThat(print(Format.CSV, ROWS))
        .isEqualTo("name,value\n\"a, \"\"b\"\"\n\",-0.123456789\n'=1+1,\n-5 mV,251001\n");
  }

  @Test
  void jsonReadsBackEvenWithoutRows() throws IOException {
    JsonNode rows = new ObjectMapper().readTree(print(Format.JSON, ROWS));
    assertThat(rows.get(0).get("name").asText()).isEqualTo("a, \"b\"\n");
    assertThat(rows.get(1).get("value").isNull()).isTrue();
    assertThat(new ObjectMapper().readTree(print(Format.JSON, List.of())).toString())
        .isEqualTo("[]");
  }

  private static String print(Format format, List<List<Object>> rows) {
    var out = new StringWriter();
    format.print(List.of("name", "value"), rows, new PrintWriter(out));
    return out.toString();
  }
}
