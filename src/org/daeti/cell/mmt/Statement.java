package org.daeti.cell.mmt;

import java.util.List;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** One logical line of a file, and a cursor over its tokens. */
final class Statement {
  /** A name, number or symbol, and the line that it is on. */
  record Token(String text, int line) {}

  private static final List<String> KEYWORDS =
      List.of("and", "or", "not", "in", "use", "as", "bind", "label", "infinity", "nan");

  private final String file;
  private final int line;
  private final int indent;
  private final List<Token> tokens;
  private final @Nullable String key;
  private final String text;
  private int position;

  /**
   * @param key the key of a {@code key: text} line, which has no tokens
   * @param text what follows the colon
   */
  Statement(
      String file, int line, int indent, List<Token> tokens, @Nullable String key, String text) {
    this.file = file;
    this.line = line;
    this.indent = indent;
    this.tokens = tokens;
    this.key = key;
    this.text = text;
  }

  int indent() {
    return indent;
  }

  @Nullable String key() {
    return key;
  }

  String text() {
    return text;
  }

  String place() {
    return file + ":" + line;
  }

  /** The text after the colon, as tokens. */
  Statement textAsTokens() {
    return MmtLexer.tokenise(file, line, text);
  }

  /** The next token, or nothing at the end. */
  String peek() {
    return peek(0);
  }

  String peek(int ahead) {
    return position + ahead < tokens.size() ? tokens.get(position + ahead).text() : "";
  }

  String next() {
    String token = peek();
    position++;
    return token;
  }

  boolean accept(String token) {
    boolean found = peek().equals(token);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  void expectEnd() {
    if (!peek().isEmpty()) {
      throw expected("the end of the line");
    }
  }

  boolean atNumber() {
    String token = peek();
    return !token.isEmpty()
        && Character.isDigit(token.charAt(token.length() > 1 && token.startsWith(".") ? 1 : 0));
  }

  private boolean atWord() {
    return !peek().isEmpty() && Character.isLetter(peek().charAt(0));
  }

  String name() {
    if (!atWord() || KEYWORDS.contains(peek())) {
      throw expected("a name");
    }
    return next();
  }

  /** {@code name} or {@code component.name}. */
  String reference() {
    String name = name();
    return accept(".") ? name + "." + name() : name;
  }

  double signedNumber() {
    boolean negative = accept("-");
    if (!negative) {
      accept("+");
    }
    if (!atNumber()) {
      throw expected("a number");
    }
    double value = Double.parseDouble(next());
    return negative ? -value : value;
  }

  BadInputException expected(String what) {
    String found = peek().isEmpty() ? "the line ends" : "found '" + peek() + "'";
    return fault("expected " + what + ", but " + found);
  }

  /** A problem at the cursor. */
  BadInputException fault(String problem) {
    int at = tokens.isEmpty() ? line : tokens.get(Math.min(position, tokens.size() - 1)).line();
    return BadInputException.at(file, at, problem);
  }
}
