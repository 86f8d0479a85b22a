package org.daeti.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows a tutorial as a reader would, from an empty folder. A {@code yaml} block goes into the
 * file that the sentence before it names, each line of an {@code sh} block is run, and a {@code
 * text} block is what the last command printed: part of a line, or some columns and rows of a
 * table.
 */
class TutorialsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```");
  private static final Pattern DESTINATION =
      Pattern.compile("(Save this as|Add this to the end of) `([^`]+)`:$");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  @TempDir Path folder;

  private record Block(String language, String text, String proseBefore) {}

  @Test
  void theFirstStudyPrintsWhatItsPageSays() throws IOException {
    follow(Path.of("docs/first-study.md"));

    assertThat(folder.resolve("results/report.html")).isNotEmptyFile();
  }

  @Test
  void aTableMatchesOnlyToTheDigitsOnThePage() {
    String printed = "id  x     cv\na   1  0.0645\nb   2  0.0736\n";

    assertThat(shows(printed, "x cv\n1 0.06\n2 0.074")).isTrue();
    assertThat(shows(printed, "x cv\n2 0.073")).isFalse();
    assertThat(shows(printed, "x cv\n2 0.074\n1 0.06")).isFalse();
    assertThat(shows(printed, "x lat\n2 0.074")).isFalse();
    assertThat(shows(printed, "id cv\na 0.074")).isFalse();
    assertThat(shows(printed, "no errors")).isFalse();
  }

  private void follow(Path page) throws IOException {
    List<Block> blocks = blocks(page);
    assertThat(blocks).extracting(Block::language).contains("yaml", "sh", "text");
    String printed = "";
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      boolean refused = i + 1 < blocks.size() && blocks.get(i + 1).text().startsWith("error:");
      switch (block.language()) {
        case "yaml" -> save(block);
        case "sh" -> {
          // A page says so before commands of which the first warns.
          boolean warned = block.proseBefore().endsWith("which brings a warning:");
          for (String command : block.text().lines().toList()) {
            printed = run(command, refused, warned);
            warned = false;
          }
        }
        case "text" ->
            assertThat(shows(printed, block.text()))
                .as("%s says%n%s%nbut daeti printed%n%s", page, block.text(), printed)
                .isTrue();
        default -> throw new AssertionError("cannot follow a block of " + block.language());
      }
    }
  }

  private static List<Block> blocks(Path page) throws IOException {
    String text = Files.readString(page).replace("\r\n", "\n");
    List<Block> blocks = new ArrayList<>();
    int end = 0;
    for (Matcher block = BLOCK.matcher(text); block.find(); end = block.end()) {
      String prose = text.substring(end, block.start()).replace('\n', ' ').strip();
      blocks.add(new Block(block.group(1), block.group(2).strip() + "\n", prose));
    }
    return blocks;
  }

  private void save(Block block) throws IOException {
    Matcher file = DESTINATION.matcher(block.proseBefore());
    assertThat(file.find()).as("the page says where to save%n%s", block.text()).isTrue();
    Files.writeString(
        folder.resolve(file.group(2)),
        block.text(),
        file.group(1).startsWith("Save") ? CREATE_NEW : APPEND);
  }

  private String run(String command, boolean refused, boolean warned) {
    List<String> words =
        WORD.matcher(command)
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .toList();
    assertThat(words).startsWith("daeti");
    // A JVM cannot change its working folder, so the paths are made absolute.
    Object[] arguments =
        IntStream.range(1, words.size())
            .mapToObj(
                i ->
                    i == 2 || words.get(i - 1).equals("--out")
                        ? folder.resolve(words.get(i)).toString()
                        : words.get(i))
            .toArray();
    Invocation run = Invocation.of(arguments);
    String printed = (run.out() + run.err()).replace(folder + File.separator, "");
    assertThat(run.exitCode()).as("%s%n%s", command, printed).isEqualTo(refused ? 2 : 0);
    assertThat(printed.contains("warning:")).as("%s%n%s", command, printed).isEqualTo(warned);
    return printed;
  }

  private static boolean shows(String printed, String promised) {
    List<List<String>> wanted = cells(promised);
    if (wanted.size() == 1) {
      return printed.contains(promised.strip());
    }
    List<String> columns = wanted.get(0);
    List<List<String>> table =
        cells(printed).stream().dropWhile(line -> !line.containsAll(columns)).toList();
    int next = 1;
    for (List<String> row : table) {
      List<String> header = table.get(0);
      if (next < wanted.size() && row.size() == header.size()) {
        List<String> shown = columns.stream().map(name -> row.get(header.indexOf(name))).toList();
        List<String> expected = wanted.get(next);
        if (IntStream.range(0, shown.size()).allMatch(i -> agree(shown.get(i), expected.get(i)))) {
          next++;
        }
      }
    }
    return next == wanted.size();
  }

  private static List<List<String>> cells(String text) {
    return text.lines().map(line -> List.of(line.strip().split(" +", -1))).toList();
  }

  /** Whether a cell rounds to the page's number, or equals its word. */
  private static boolean agree(String printed, String promised) {
    if (!NUMBER.matcher(printed).matches() || !NUMBER.matcher(promised).matches()) {
      return printed.equals(promised);
    }
    BigDecimal rounded = new BigDecimal(promised);
    BigDecimal difference = new BigDecimal(printed).subtract(rounded).abs();
    return difference.add(difference).compareTo(rounded.ulp()) <= 0;
  }
}
