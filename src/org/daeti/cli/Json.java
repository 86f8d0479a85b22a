package org.daeti.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;

/** Prints results as JSON. */
final class Json {
  private static final ObjectWriter WRITER =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).writer();

  private Json() {}

  /** Prints maps, lists and records; the components of a record are named in snake case. */
  static void print(Object value, PrintWriter out) {
    write(WRITER.withDefaultPrettyPrinter(), value, out);
    out.println();
  }

  /** Like {@link #print}, without any line break. */
  static void printInline(Object value, PrintWriter out) {
    write(WRITER, value, out);
  }

  private static void write(ObjectWriter writer, Object value, PrintWriter out) {
    try {
      out.print(writer.writeValueAsString(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
