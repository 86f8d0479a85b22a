package org.daeti.pipeline;

/**
 * Where the user wrote something.
 *
 * @param source a file's name, or the whole of a {@code --set} option
 * @param line counted from 1; 0 in an option
 * @param remark ends every message about this place
 */
record Place(String source, int line, String remark) {
  static Place in(String file, int line) {
    return new Place(file, line, "");
  }

  static Place option(String setting) {
    return new Place("--set " + Problems.brief(setting), 0, "");
  }

  boolean isOption() {
    return line == 0;
  }

  /** Another line of the same file; an option has only one place. */
  Place onLine(int other) {
    return isOption() ? this : in(source, Math.max(1, other));
  }

  String where() {
    return isOption() ? source : source + ":" + line;
  }

  String tell(String message) {
    return where() + ": " + message + remark;
  }
}
