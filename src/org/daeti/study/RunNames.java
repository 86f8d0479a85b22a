package org.daeti.study;

import java.util.Collection;
import java.util.stream.Collectors;

/** Names any number of runs in a message. */
public final class RunNames {
  private static final int MOST = 3;

  private RunNames() {}

  /** Such as {@code 12 runs (0d3a, 2da4, 3fa9, ...)}. */
  public static String of(Collection<String> runIds) {
    String first = runIds.stream().limit(MOST).collect(Collectors.joining(", "));
    return runIds.size() == 1
        ? "1 run (" + first + ")"
        : runIds.size() + " runs (" + first + (runIds.size() > MOST ? ", ...)" : ")");
  }
}
