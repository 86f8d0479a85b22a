package org.daeti.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.daeti.pipeline.Studies.STRAND;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The JSON Schema and the manual's key reference follow the code. */
class GeneratedFilesTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(JsonSchema.text());

  @Test
  void theSchemaIsCurrent() throws IOException {
    assertCurrent(Path.of("conf/pipeline.schema.json"), JsonSchema.text());
  }

  @Test
  void theKeyReferenceIsCurrent() throws IOException {
    Path page = Path.of("docs/pipelines.md");
    String withUnits =
        filled(Files.readString(page).replace("\r\n", "\n"), "units", KeyReference.units());
    assertCurrent(page, filled(withUnits, "keys", KeyReference.keys()));
  }

  private static String filled(String page, String mark, String content) {
    String start = "<!-- " + mark + " -->\n";
    return page.substring(0, page.indexOf(start))
        + start
        + "\n"
        + content
        + "\n"
        + page.substring(page.indexOf("<!-- /" + mark + " -->"));
  }

  private static void assertCurrent(Path file, String expected) throws IOException {
    if (Boolean.getBoolean("daeti.regenerate")) {
      Files.writeString(file, expected);
    }
    assertTrue(
        Files.readString(file).replace("\r\n", "\n").equals(expected),
        file + " is out of date; run mvn test -Dtest=GeneratedFilesTest -Ddaeti.regenerate=true");
  }

  @ParameterizedTest
  @MethodSource({
    "org.daeti.pipeline.ShippedPipelinesTest#shipped",
    "org.daeti.pipeline.ShippedPipelinesTest#starter"
  })
  void theShippedPipelinesSatisfyTheSchema(Path file) throws IOException {
    assertThat(SCHEMA.validate(Files.readString(file), InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spacing:        | spaceing:
          100 um          | 100
          100 um          | '"1e2"'
          type: box       | type: file
          [0 mm, 1 mm]    | [0 mm]
          start: 1 ms     | count: 0
          duration: 10 ms | solver: {method: euler}
          scenario:       | scenarios:
          """)
  void theSchemaRefusesWhatTheReaderDoes(String right, String wrong) {
    assertThat(SCHEMA.validate(STRAND, InputFormat.YAML)).isEmpty();
    assertThat(SCHEMA.validate(STRAND.replace(right, wrong), InputFormat.YAML)).isNotEmpty();
    assertThat(Studies.problems(STRAND.replace(right, wrong))).isNotEmpty();
  }
}
