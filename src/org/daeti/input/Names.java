package org.daeti.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Helps a user who has mistyped a name. */
public final class Names {
  private static final int LISTED = 16;
  private static final int COMPARED_CHARS = 200;

  private Names() {}

  /** The end of a message about an unknown name: the nearest known one, and the choices. */
  public static String hint(String typed, Collection<String> known) {
    String nearest =
        known.stream().min(Comparator.comparingInt(name -> distance(typed, name))).orElse(null);
    if (nearest == null) {
      return "there are none to choose from";
    }
    String choices =
        known.stream().limit(LISTED).collect(Collectors.joining(", "))
            + (known.size() > LISTED ? ", and " + (known.size() - LISTED) + " more" : "");
    boolean close = distance(typed, nearest) <= Math.max(2, typed.length() / 2);
    return (close ? "did you mean '" + nearest + "'? Known: " : "known: ") + choices;
  }

  /** Levenshtein distance, ignoring case. */
  private static int distance(String first, String second) {
    String a = folded(first);
    String b = folded(second);
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int substituted = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substituted, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }

  private static String folded(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_CHARS)).toLowerCase(Locale.ROOT);
  }
}
