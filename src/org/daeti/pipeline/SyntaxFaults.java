package org.daeti.pipeline;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Puts the usual slips in YAML and JSON into words that name the cause. */
final class SyntaxFaults {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\t\\n\\r]]");
  private static final Pattern ODD_SPACE =
      Pattern.compile("(?m)^ *+(?:[\\w.-]++:|-)?[\\p{Zs}\\uFEFF\\u200B&&[^ ]]");

  private static final Pattern LIST_OF_NUMBERS_ENDS = Pattern.compile("\\d *+] *+\\z");

  private SyntaxFaults() {}

  /** Refuses characters that the parsers report without a line, or take for part of a key. */
  static void refuseControlCharacters(String text, Place origin) {
    refuse(CONTROL.matcher(text), text, origin, "remove it, and save the file as plain UTF-8 text");
    refuse(ODD_SPACE.matcher(text), text, origin, "type a plain space in its place");
  }

  private static void refuse(Matcher odd, String text, Place origin, String mend) {
    if (odd.find()) {
      int line = 1 + (int) text.chars().limit(odd.start()).filter(c -> c == '\n').count();
      int character = text.charAt(odd.end() - 1);
      String message =
          String.format(Locale.ROOT, "holds the invisible character U+%04X; %s", character, mend);
      throw new BadInputException(origin.onLine(line).tell(message));
    }
  }

  /**
   * YAML reads {@code {a: 0,5}} and {@code {a:1}} without complaint, as keys that have no value.
   * Gives the message for such a key, or null if it may have been meant.
   */
  static @Nullable String ofKeyWithoutValue(String key) {
    String quoted = "'" + Problems.brief(key) + "'";
    if (key.matches("\\d[\\d.eE+-]*( ?[^ ]+)?") && !key.matches("\\d+[A-Za-z_-]{4,}.*")) {
      return quoted + " stands alone, as if after a decimal comma; write numbers like 0.5";
    }
    return key.contains(":") ? quoted + " needs a space after its colon" : null;
  }

  static BadInputException explain(JsonProcessingException fault, String text, Place origin) {
    if (text.stripLeading().startsWith("```")) {
      return new BadInputException(
          origin.tell("the lines with ``` belong to Markdown; remove them"));
    }
    if (fault.getCause() instanceof MarkedYAMLException yaml && yaml.getProblemMark() != null) {
      Place place = origin.onLine(yaml.getProblemMark().getLine() + 1);
      String begun =
          yaml.getContextMark() == null || origin.isOption()
              ? ""
              : ", " + yaml.getContext() + " from line " + (yaml.getContextMark().getLine() + 1);
      String problem = Problems.brief(yaml.getProblem());
      return new BadInputException(
          place.tell("not valid YAML: " + problem + begun + "; " + mend(yaml, text)));
    }
    int line = fault.getLocation() == null ? 1 : fault.getLocation().getLineNr();
    String problem =
        fault.getOriginalMessage().split("\n| \\(start marker| \\(for |: enable `", 2)[0];
    String mend =
        problem.contains("\u201c")
            ? "use straight quotes"
            : "check the commas, quotes and brackets here";
    return new BadInputException(
        origin.onLine(line).tell("cannot be parsed: " + Problems.brief(problem) + "; " + mend));
  }

  private static String mend(MarkedYAMLException fault, String text) {
    String before =
        text.codePoints()
            .limit(fault.getProblemMark().getIndex())
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    if (fault.getProblem().contains("<scalar>") && LIST_OF_NUMBERS_ENDS.matcher(before).find()) {
      return "give each item of a list its own unit, as in [10 mm, 10 mm]";
    }
    String said = fault.getContext() + " " + fault.getProblem();
    if (said.contains("TAB")) {
      return "indent with spaces, not tabs";
    }
    if (said.contains("escape")) {
      return "write paths with / or put them in single quotes";
    }
    if (said.contains("flow")) {
      return "check that each [ and { is closed, with commas between the items";
    }
    if (said.contains("quoted")) {
      return "close the quotes";
    }
    return "check the indentation, give each key a colon and a space, and quote text that holds ': '";
  }
}
