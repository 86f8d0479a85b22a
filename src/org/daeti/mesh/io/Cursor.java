package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import org.daeti.input.BadInputException;

/**
 * Reads words, numbers and binary blocks straight from a file's bytes, and knows the place for a
 * message. Reading a number allocates nothing.
 */
final class Cursor {
  static final String CUT_SHORT = "the file is cut short or damaged, so copy or export it again";

  private static final int SHOWN_CHARS = 40;

  private final String file;
  private final byte[] bytes;
  private final long firstLine;
  private final NumberText numbers;
  private int at;
  private int wordStart;
  private boolean byLine;
  private boolean commas;
  private boolean sawBinary;

  Cursor(String file, byte[] bytes, long firstLine) {
    this.file = file;
    this.bytes = bytes;
    this.numbers = new NumberText(bytes);
    this.firstLine = firstLine;
  }

  /** Makes words stop at the end of their line, which {@code #} also marks. */
  Cursor byLine() {
    byLine = true;
    return this;
  }

  /** Makes words stop at the end of their line, and at commas. */
  Cursor byField() {
    commas = true;
    return byLine();
  }

  /** Passes blanks, empty lines and comment lines, and tells whether anything follows. */
  boolean more() {
    while (!moreOnLine() && at < bytes.length) {
      skipLine();
    }
    return at < bytes.length;
  }

  /** Passes blanks, and tells whether a word follows on this line. */
  boolean moreOnLine() {
    while (at < bytes.length && (bytes[at] & 0xFF) <= ' ' && !endsLine(bytes[at])) {
      at++;
    }
    return at < bytes.length && !endsLine(bytes[at]) && !startsComment(bytes[at]);
  }

  /** Moves to the start of the next line. */
  void skipLine() {
    while (at < bytes.length && !endsLine(bytes[at])) {
      at++;
    }
    if (at < bytes.length && bytes[at++] == '\r' && at < bytes.length && bytes[at] == '\n') {
      at++;
    }
  }

  /** The rest of the line, without blanks round it. */
  String line() {
    wordStart = at;
    skipLine();
    return new String(bytes, wordStart, at - wordStart, UTF_8).strip();
  }

  /** Ends a line that must hold nothing more. */
  void endLine() {
    if (moreOnLine()) {
      throw fault("unexpected " + quoted(word("a word")) + " at the end of the line; remove it");
    }
    skipLine();
  }

  /** Reads the line above a table, which starts with the number of its rows. */
  int heading(String rows, int leastBytes) {
    more();
    int count = count(rows, leastBytes);
    skipLine();
    return count;
  }

  /** Moves to the next row of a table, which must be there. */
  void row(String rows) {
    if (!more()) {
      wordStart = at;
      throw fault("there are fewer " + rows + " than the count at the top says; " + CUT_SHORT);
    }
  }

  /** Ends a file that must hold nothing after its table. */
  void endRows(String rows) {
    if (more()) {
      wordStart = at;
      throw fault("there are more " + rows + " than the count at the top says; correct the count");
    }
  }

  /** The number of words left on this line, which stay unread. */
  int wordsOnLine() {
    int start = at;
    int count = 0;
    for (; moreOnLine(); count++) {
      nextWord("a word");
    }
    at = start;
    return count;
  }

  /** Whether the text here starts with the given ASCII, in any letter case. */
  boolean sees(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at + i >= bytes.length
          || Character.toLowerCase(bytes[at + i] & 0xFF) != Character.toLowerCase(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** Moves to where the text next stands, or to the end; tells which. */
  boolean seek(String text) {
    while (at < bytes.length && !(bytes[at] == text.charAt(0) && sees(text))) {
      at++;
    }
    return at < bytes.length;
  }

  /** A cursor of its own that starts here. */
  Cursor copy() {
    Cursor copy = new Cursor(file, bytes, firstLine);
    copy.at = at;
    copy.wordStart = wordStart;
    copy.byLine = byLine;
    copy.commas = commas;
    return copy;
  }

  int position() {
    return at;
  }

  String word(String what) {
    int end = nextWord(what);
    return new String(bytes, wordStart, end - wordStart, UTF_8);
  }

  /** The text up to the next comma, without blanks or quotes round it. It may be empty. */
  String field() {
    wordStart = at;
    for (boolean quoted = false;
        at < bytes.length && !endsLine(bytes[at]) && (quoted || bytes[at] != ',');
        at++) {
      quoted ^= bytes[at] == '"';
    }
    String field = new String(bytes, wordStart, at - wordStart, UTF_8).strip().replace("\"", "");
    at += sees(",") ? 1 : 0;
    return field;
  }

  /** Whether the last thing read, but for blanks, was a comma. */
  boolean afterComma() {
    int last = at - 1;
    while (last > 0 && (bytes[last] & 0xFF) <= ' ') {
      last--;
    }
    return last >= 0 && bytes[last] == ',';
  }

  /** A number that may be left empty. */
  double realOrZero(String what) {
    if (moreOnLine() && !sees(",")) {
      return real(what);
    }
    field();
    return 0;
  }

  /** The next word in upper case. */
  String keyword(String what) {
    return word(what).toUpperCase(Locale.ROOT);
  }

  long integer(String what) {
    int end = nextWord(what);
    try {
      return numbers.integer(wordStart, end);
    } catch (NumberFormatException e) {
      throw expected(what, end);
    }
  }

  /** Any number, NaN and the infinities included. */
  double real(String what) {
    int end = nextWord(what);
    try {
      return numbers.real(wordStart, end);
    } catch (NumberFormatException e) {
      throw expected(what, end);
    }
  }

  /** Reads a count of things that each take at least so many of the bytes that are left. */
  int count(String things, int leastBytes) {
    return fits(integer("the number of " + things), things, leastBytes);
  }

  /** Refuses a count that the rest of the file cannot hold, before memory is set aside for it. */
  int fits(long count, String things, long leastBytes) {
    if (count < 0 || count > (bytes.length - at + 1) / leastBytes) {
      throw fault("the rest of the file cannot hold " + count + " " + things + "; " + CUT_SHORT);
    }
    return (int) count;
  }

  /** The next bytes, as they are. */
  ByteBuffer binary(long length, ByteOrder order) {
    sawBinary = true;
    wordStart = at;
    if (length < 0 || length > bytes.length - at) {
      throw fault("the binary data ends early; " + CUT_SHORT);
    }
    at += (int) length;
    return ByteBuffer.wrap(bytes, wordStart, (int) length).slice().order(order);
  }

  /** A fault at the word that was read last. */
  BadInputException fault(String problem) {
    return faultAt(wordStart, problem);
  }

  BadInputException faultAt(int position, String problem) {
    if (sawBinary) {
      return new BadInputException(file + ": at byte " + position + ": " + problem);
    }
    long line = firstLine;
    for (int i = 0; i < Math.min(position, bytes.length - 1); i++) {
      if (bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n')) {
        line++;
      }
    }
    return BadInputException.at(file, line, problem);
  }

  /** A file's text as messages show it: short, and without control characters. */
  static String quoted(String text) {
    String shown = text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** Passes a word and any comma after it, and returns where the word ends. */
  private int nextWord(String what) {
    boolean found = byLine ? moreOnLine() : more();
    wordStart = at;
    if (!found) {
      throw fault(
          at == bytes.length
              ? "expected " + what + ", but the data ends; " + CUT_SHORT
              : "expected " + what + ", but the line ends; complete the line");
    }
    while (at < bytes.length
        && (bytes[at] & 0xFF) > ' '
        && !(commas && bytes[at] == ',')
        && !startsComment(bytes[at])) {
      at++;
    }
    int end = at;
    if (commas && moreOnLine()) {
      if (bytes[at] != ',') {
        throw fault("expected a comma after " + what + "; part the values with commas");
      }
      at++;
    }
    return end;
  }

  private BadInputException expected(String what, int end) {
    String word = new String(bytes, wordStart, Math.min(end - wordStart, 2 * SHOWN_CHARS), UTF_8);
    String mend =
        word.matches("[-+\\d.]*[,;][-+\\d.,;eE]*")
            ? "write decimals with a point, and part numbers with spaces"
            : "correct it, or the count above it";
    return fault("expected " + what + ", found " + quoted(word) + "; " + mend);
  }

  private boolean startsComment(byte c) {
    return c == '#' && byLine && !commas;
  }

  private static boolean endsLine(byte c) {
    return c == '\n' || c == '\r';
  }
}
