package org.daeti.mesh.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.daeti.input.BadInputException;

/**
 * A keyword line of an Abaqus file and the data lines under it.
 *
 * @param keyword in upper case and without spaces, as are the names of the parameters
 * @param runs where each run of data lines starts; included files make several
 */
record AbaqusBlock(
    String keyword, Map<String, String> parameters, Cursor place, List<Cursor> runs) {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_FILES = 10_000;
  private static final Pattern PARAMETER =
      Pattern.compile(",([^,=]*+)(?:=\\s*+(?:\"([^\"]*+)\"|([^,]*+)))?");

  /** The blocks of a file and of those it includes. */
  static List<AbaqusBlock> split(Source source) {
    List<AbaqusBlock> blocks = new ArrayList<>();
    split(source, blocks, 0, new ArrayList<>());
    return blocks;
  }

  /** A parameter's value; empty if it is absent. */
  String get(String parameter) {
    return parameters.getOrDefault(parameter, "");
  }

  String require(String parameter) {
    if (get(parameter).isEmpty()) {
      throw fault("*" + keyword + " needs " + parameter + "=; add it");
    }
    return get(parameter);
  }

  /** Gives each data line to a reader, which stops before the line's end. */
  void forEachLine(Consumer<Cursor> reader) {
    for (Cursor run : runs) {
      Cursor in = run.copy();
      while (moreData(in)) {
        reader.accept(in);
        in.skipLine();
      }
    }
  }

  /** Passes comments, and tells whether a data line follows. */
  static boolean moreData(Cursor in) {
    while (in.more() && in.sees("**")) {
      in.skipLine();
    }
    return in.more() && !in.sees("*");
  }

  BadInputException fault(String problem) {
    return place.fault(problem);
  }

  private static void split(Source source, List<AbaqusBlock> blocks, int depth, List<String> read) {
    read.add(source.path());
    Cursor in = source.cursor().byField();
    while (in.more()) {
      if (moreData(in) && !blocks.isEmpty()) {
        blocks.get(blocks.size() - 1).runs.add(in.copy());
      }
      while (moreData(in)) {
        in.skipLine();
      }
      if (!in.more()) {
        return;
      }
      AbaqusBlock block = keywordLine(in);
      if (!block.keyword.equals("INCLUDE")) {
        blocks.add(block);
      }
      if (block.keyword.equals("INCLUDE") || block.includesGeometry()) {
        if (depth == MAX_DEPTH || read.size() == MAX_FILES) {
          throw block.fault(
              "files are included more than 16 deep or 10,000 times; does one include itself?");
        }
        split(source.sibling(block.require("INPUT"), block::fault), blocks, depth + 1, read);
      }
    }
  }

  private boolean includesGeometry() {
    return parameters.containsKey("INPUT")
        && List.of("NODE", "ELEMENT", "DISTRIBUTION").contains(keyword);
  }

  private static AbaqusBlock keywordLine(Cursor in) {
    StringBuilder text = new StringBuilder(in.line());
    Cursor place = in.copy();
    // A final comma continues the line, unless it is a stray one before the data.
    while (text.charAt(text.length() - 1) == ',' && moreData(in)) {
      String next = in.copy().line();
      if (!next.contains("=") && !next.matches("(?i)(generate|internal|unsorted)\\b.*")) {
        break;
      }
      text.append(in.line());
    }
    Map<String, String> parameters = new HashMap<>();
    for (Matcher found = PARAMETER.matcher(text); found.find(); ) {
      String value = found.group(2) != null ? found.group(2) : found.group(3);
      parameters.put(folded(found.group(1)), value == null ? "" : value.strip());
    }
    int comma = text.indexOf(",");
    String keyword = folded(text.substring(1, comma < 0 ? text.length() : comma));
    return new AbaqusBlock(keyword, parameters, place, new ArrayList<>());
  }

  private static String folded(String word) {
    return word.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
  }
}
