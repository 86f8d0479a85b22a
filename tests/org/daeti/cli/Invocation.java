package org.daeti.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command printed and returned, when run in the test's own JVM. */
public record Invocation(int exitCode, String out, String err) {
  public static Invocation of(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Invocation(exitCode, out.toString(), err.toString());
  }
}
