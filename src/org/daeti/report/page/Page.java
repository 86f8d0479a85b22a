package org.daeti.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A whole report. It reaches the browser as JSON, which the scripts only ever show as text, so
 * nothing that a user wrote is read as markup.
 */
public record Page(
    String title, String description, String version, List<Fact> facts, List<Section> sections) {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final List<String> SCRIPTS =
      List.of("figure.js", "charts.js", "maps.js", "film.js", "rows.js", "copy.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final MathContext CHART_DIGITS = new MathContext(7);

  /** A headline figure. */
  public record Fact(String name, String value) {}

  public record Section(String title, List<Block> blocks) {}

  /** The page with its styles, scripts and data. */
  public String html() {
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(content(slot.group(1))));
  }

  private String content(String slot) {
    return switch (slot) {
      case "style" -> resource("page.css");
      // JSON has "<" only inside strings, where this escape keeps it from ending the element.
      case "data" -> json().replace("<", "\\u003c");
      case "d3" -> "/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js");
      case "scripts" -> SCRIPTS.stream().map(Page::resource).collect(Collectors.joining("\n"));
      default -> throw new IllegalStateException("page.html has an unknown slot: " + slot);
    };
  }

  private String json() {
    SimpleModule numbers = new SimpleModule().addSerializer(double[].class, new ShortNumbers());
    try {
      return new ObjectMapper().registerModule(numbers).writeValueAsString(this);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name + " is missing").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes no more digits than a chart can show, and null for a gap. */
  private static final class ShortNumbers extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      out.writeStartArray();
      for (double value : values) {
        if (Double.isFinite(value)) {
          out.writeNumber(new BigDecimal(value, CHART_DIGITS).doubleValue());
        } else {
          out.writeNull();
        }
      }
      out.writeEndArray();
    }
  }
}
