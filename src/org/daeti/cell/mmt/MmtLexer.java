package org.daeti.cell.mmt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.daeti.cell.mmt.Statement.Token;
import org.daeti.input.BadInputException;

/** Splits a file into statements: drops comments, joins continued lines, and stops at a script. */
final class MmtLexer {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\[\\[\\w++]]|[A-Za-z]\\w*+|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?"
              + "|[<>!=]=|//|[-+*/^%<>=.,()\\[\\]]");
  private static final Pattern KEY = Pattern.compile("[A-Za-z]\\w*+(?::[A-Za-z]\\w*+(?=:))*+:");
  private static final String QUOTES = "\"\"\"";
  private static final int TAB = 8;

  private final String file;
  private final List<String> lines;
  private final int linesBefore;
  private int next;

  private MmtLexer(String file, String text, int linesBefore) {
    this.file = file;
    this.lines = text.lines().toList();
    this.linesBefore = linesBefore;
  }

  static List<Statement> statements(String file, String text) {
    return new MmtLexer(file, text, 0).statements();
  }

  /** The first statement of a text that starts on the given line of a file. */
  static Statement tokenise(String file, int line, String text) {
    List<Statement> statements = new MmtLexer(file, text, line - 1).statements();
    if (statements.isEmpty()) {
      throw BadInputException.at(file, line, "a value is missing after the colon");
    }
    return statements.get(0);
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    while (next < lines.size()) {
      String line = uncommented(afterBlockComment(lines.get(next++)));
      if (line.strip().equals("[[script]]")) {
        break;
      }
      if (!line.isEmpty()) {
        statements.add(statement(line));
      }
    }
    return statements;
  }

  private Statement statement(String line) {
    int number = lineNumber();
    int indent = 0;
    int start = 0;
    for (; start < line.length() && isSpace(line.charAt(start)); start++) {
      indent = line.charAt(start) == '\t' ? (indent / TAB + 1) * TAB : indent + 1;
    }
    Matcher key = KEY.matcher(line).region(start, line.length());
    if (key.lookingAt()) {
      String name = line.substring(start, key.end() - 1);
      return new Statement(file, number, indent, List.of(), name, text(line.substring(key.end())));
    }
    List<Token> tokens = new ArrayList<>();
    int open = 0;
    for (String part = line; ; part = nextCode(number)) {
      int colon = part.indexOf(':');
      boolean continued = colon < 0 && part.endsWith("\\");
      int end = colon >= 0 ? colon : part.length() - (continued ? 1 : 0);
      open += addTokens(part.substring(0, end), tokens);
      if (colon >= 0 || (!continued && open <= 0)) {
        String text = colon < 0 ? "" : text(part.substring(colon + 1));
        return new Statement(file, number, indent, tokens, null, text);
      }
      if (open <= 0 && (next == lines.size() || lines.get(next).isBlank())) {
        return new Statement(file, number, indent, tokens, null, "");
      }
    }
  }

  /** Returns by how many the open parentheses grew. */
  private int addTokens(String code, List<Token> tokens) {
    Matcher matcher = TOKEN.matcher(code);
    int opened = 0;
    for (int at = 0; at < code.length(); ) {
      if (isSpace(code.charAt(at))) {
        at++;
      } else if (matcher.region(at, code.length()).lookingAt()) {
        String token = matcher.group();
        tokens.add(new Token(token, lineNumber()));
        opened += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
        at = matcher.end();
      } else {
        int c = code.codePointAt(at);
        String shown =
            c > ' ' && c < 127 ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
        throw BadInputException.at(
            file,
            lineNumber(),
            "unexpected character " + shown + "; equations are plain ASCII, with u for micro");
      }
    }
    return opened;
  }

  private String nextCode(int statementLine) {
    while (next < lines.size()) {
      String line = uncommented(lines.get(next++));
      if (!line.isEmpty()) {
        return line;
      }
    }
    throw BadInputException.at(
        file, statementLine, "the file ends inside this equation; close its parentheses");
  }

  /** The free text after a colon: quoted over several lines, or continued by backslashes. */
  private String text(String rest) {
    String first = rest.strip();
    if (first.startsWith(QUOTES)) {
      // A '#' between the quotes is text, so go back to the line as written.
      String raw = lines.get(next - 1);
      List<String> quoted = quoted(raw.substring(raw.indexOf(QUOTES) + QUOTES.length()));
      String others = String.join("\n", quoted.subList(1, quoted.size())).stripTrailing();
      return (quoted.get(0) + "\n" + others.stripIndent()).strip();
    }
    StringBuilder text = new StringBuilder();
    String part = first;
    while (part.endsWith("\\") && next < lines.size()) {
      text.append(part, 0, part.length() - 1);
      part = uncommented(lines.get(next++)).strip();
    }
    return text.append(part).toString().strip();
  }

  /** The lines up to the closing quotes, from what follows the opening ones. */
  private List<String> quoted(String first) {
    int opening = lineNumber();
    List<String> quoted = new ArrayList<>();
    String line = first;
    while (!line.contains(QUOTES)) {
      if (next == lines.size()) {
        throw BadInputException.at(
            file, opening, "this text is never closed; end it with " + QUOTES);
      }
      quoted.add(line);
      line = lines.get(next++);
    }
    quoted.add(line.substring(0, line.indexOf(QUOTES)));
    return quoted;
  }

  private String afterBlockComment(String line) {
    if (!line.startsWith(QUOTES)) {
      return line;
    }
    List<String> quoted = quoted(line.substring(QUOTES.length()));
    int marks = QUOTES.length() * (quoted.size() == 1 ? 2 : 1);
    return lines.get(next - 1).substring(quoted.get(quoted.size() - 1).length() + marks);
  }

  private int lineNumber() {
    return linesBefore + next;
  }

  private static String uncommented(String line) {
    int end = line.indexOf('#') < 0 ? line.length() : line.indexOf('#');
    while (end > 0 && isSpace(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(0, end);
  }

  /** Includes the no-break space of text pasted from a page, and the end-of-file mark of DOS. */
  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x1A;
  }
}
