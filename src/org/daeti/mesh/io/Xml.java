package org.daeti.mesh.io;

import java.util.stream.Collectors;

/** Keeps users' text as text in the XML that is written. */
final class Xml {
  private Xml() {}

  /** An attribute's value, in ASCII. Characters that XML cannot hold become underscores. */
  static String escape(String text) {
    return text.codePoints().mapToObj(Xml::escape).collect(Collectors.joining());
  }

  private static String escape(int c) {
    if (c < ' ' || c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE) {
      return "_";
    }
    return c > '~' || "<>&\"'".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c);
  }
}
