package org.daeti.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.daeti.pipeline.Studies.STRAND;
import static org.daeti.pipeline.Studies.problems;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadPipelineTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          spacing: 100 um   | spaceing: 100 um      | 2 | mesh: unknown key 'spaceing'; did you mean 'spacing'?
          spacing: 100 um   | Spacing: 100 um       | 2 | did you mean 'spacing'?
          spacing: 100 um   | spacing: 100          | 2 | mesh.spacing: '100' needs a unit
          spacing: 100 um   | spacing: 100 ms       | 2 | is in units of time, not of length
          spacing: 100 um   | spacing: -1 um        | 2 | it must be above 0 cm
          spacing: 100 um   | spacing: [1 um]       | 2 | found a list, but expected a number with a unit of length
          , spacing: 100 um | ``                    | 2 | the key 'spacing' is missing
          type: box         | type: boks            | 2 | unknown type 'boks'; did you mean 'box'?
          type: box,        | ``                    | 2 | the key 'type' is missing
          [2 mm], spacing   | 2 mm, spacing         | 2 | expected a list in [ ] of 1 to 3 items
          tentusscher2006   | models/mine.cellml    | 3 | tissue.model: no such file: models/mine.cellml
          cm^2/ms}          | cm^2/ms, scale: {GKr: 0,5}} | 3 | as if after a decimal comma
          cm^2/ms}          | cm^2/ms, scale: {GKr:0.5}}  | 3 | needs a space after its colon
          cm^2/ms}          | cm^2/ms, scale: {GKr: }}    | 3 | tissue.scale.GKr: found nothing
          cm^2/ms}          | cm^2/ms, fibers: {rul: x}}  | 3 | did you mean 'rule'?
          [0 mm, 1 mm]      | [1 mm]                | 5 | found a list of 1, but expected a list in [ ] of 2 items
          [0 mm, 1 mm]      | [1 mm, 0 mm]          | 5 | stimuli.s1.where.x: write the smaller end first
          start: 1 ms       | count: 1.5            | 5 | must be a whole number
          start: 1 ms       | count: 1.000          | 5 | could be in thousands
          start: 1 ms       | start: *first         | 5 | the alias *first needs
          10 ms             | 10,5 ms               | 6 | use a decimal point
          10 ms             | 10\u0001ms            | 6 | invisible character U+0001
          `  duration`      | `\tduration`          | 6 | indent with spaces, not tabs
          `  duration`      | \u00a0\u00a0duration  | 6 | U+00A0; type a plain space
          duration: 10 ms   | duration:\u00a010 ms   | 6 | U+00A0; type a plain space
          start: 1 ms       | count: 1_000          | 5 | no grouping
          start: 1 ms       | count: 0x10           | 5 | must be a plain number
          `  duration`      | `   duration`         | 6 | check the indentation
          `  record:`       | record:               | 7 | indent it under 'scenario'
          `  record:`       | `  record.x:`         | 7 | nest it under 'record'
          """)
  void aFaultIsToldOnceWithItsLineAndMend(String right, String wrong, int line, String message) {
    assertThat(problems(STRAND.replace(right, wrong)))
        .singleElement()
        .asString()
        .startsWith("s.yaml:" + line + ": ")
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `  duration: 20 ms`                                       | duplicate key 'duration', first on line 6
          `  solver: {method: euler}`                               | known: daeti, ostar, ost
          `  solver: {tables: maybe}`                               | expected true or false
          `--- {scenario: 1}`                                       | a second document
          sweep: {solver.metod: [ost]}                              | did you mean 'method'?
          sweep: {duration.long: [1 ms]}                            | unknown key 'long'
          sweep: {duration: []}                                     | has no values
          sweep: {duration: [5 ms, 6]}                              | duration: '6' needs a unit
          sweep: {mesh.spacing: [100 um, 0.01 cm]}                  | 0.01 cm is listed twice
          sweep: {duration: {from: 1 ms, to: 5 ms}}                 | the range has no 'step'
          sweep: {duration: {from: 5 ms, to: 1 ms, step: 1 ms}}     | negative to count down
          sweep: {duration: {from: 1 ms, to: 5 ms, step: 0 ms}}     | cannot be 0
          sweep: {duration: {from: 1 ms, to: 5 ms, by: 1 ms}}       | unknown key 'by' in a range
          sweep: {mesh.size.1: [1 mm]}                              | the list has no item 1
          sweep: {fibrosis.seed: {from: 1, to: 1e18}}               | the limit of 100,000 runs
          variants: {a: {stimuli.s2: null}}                         | there is no entry 's2'; did you mean 's1'?
          reference: {solver.method: ost}                           | 'solver.method' is not an axis
          replicates: [fibrosis.seed]                               | 'fibrosis.seed' is not an axis
          sample: {count: 1e9, paths: {}}                           | at most 100000
          sample: {count: 2, paths: {}}                             | give 1 to 200 paths
          sample: {count: 2, paths: {duration: {type: uniform, min: 1, max: 2}}}           | needs a unit
          sample: {count: 2, paths: {duration: {type: uniform, min: 2 s, max: 1 s}}}       | min is above max
          sample: {count: 99, paths: {duration: {type: normal, mean: 1 ms, sd: 9 ms}}}     | give it a min and a max
          sample: {count: 2, paths: {solver.method: {type: uniform, min: 1, max: 2}}}      | only a number can be drawn
          """)
  void aFaultInAnAddedLineIsToldThere(String added, String message) {
    assertThat(problems(STRAND + added))
        .singleElement()
        .asString()
        .startsWith("s.yaml:9: ")
        .contains(message);
  }

  @Test
  void allFaultsComeAtOnceInTheOrderOfTheFile() {
    String text =
        STRAND.replace("100 um", "100").replace("diffusion", "difusion").replace("10 ms", "10 cm")
            + "sweep: {solver.method: [ost, euler], stimuli.s1.start: {from: 1 ms, to: 900 ms, step: 1 ms}}\n"
            + "nam: x\n";
    assertThat(problems(text))
        .map(problem -> problem.split(":", 3)[1])
        .containsExactly("2", "3", "6", "9", "10");
  }

  @Test
  void aFaultOfSomeRunsNamesThem() {
    assertThat(
            problems(
                STRAND
                    + "sweep:\n  solver.method: [ost, daeti]\n  stimuli.s1.period:\n  - 5 ms\n  - 0.5 ms"))
        .singleElement()
        .asString()
        .startsWith("s.yaml:13: stimuli.s1.period: ")
        .endsWith("(in the run with solver.method = ost, stimuli.s1.period = 0.5 ms, and 1 more)");
  }

  @Test
  void aMisspeltNameInAPathIsPointedOut() {
    assertThat(problems(STRAND + "sweep: {stimuli.S1.start: [2 ms]}"))
        .allMatch(problem -> problem.contains("there is no entry 'S1'; did you mean 's1'?"));
  }

  @Test
  void aPathIsVariedInOnePlace() {
    assertThat(problems(STRAND + "variants: {a: {duration: 5 ms}}\nsweep: {duration: [6 ms]}"))
        .singleElement()
        .asString()
        .startsWith("s.yaml:10: duration: is also varied at s.yaml:9");
  }

  @Test
  void aReferenceMustBeAmongTheValuesWhateverElseIsOverridden() {
    String text =
        STRAND + "sweep: {solver.method: [daeti, ostar]}\nreference: {solver.method: ost}";
    assertThat(problems(text, "duration=5 ms"))
        .singleElement()
        .asString()
        .contains("no run has solver.method = ost");
  }

  @Test
  void theProductOfAxesIsLimitedBeforeItIsMade() {
    String axes =
        "sweep:\n  fibrosis.seed: {from: 1, to: 1000}\n  prepacing.beats: {from: 1, to: 1000}";
    assertThat(problems(STRAND + axes))
        .singleElement()
        .asString()
        .contains("s.yaml:11", "1000000 runs", "100,000");
  }

  @Test
  void theValuesOfASampleAreLimited() {
    String paths =
        IntStream.range(0, 11)
            .mapToObj(i -> "tissue.scale.p" + i + ": 1")
            .collect(Collectors.joining(", "));
    assertThat(problems(STRAND + "sample: {count: 100000, paths: {" + paths + "}}"))
        .singleElement()
        .asString()
        .contains("1 million drawn values");
  }

  @Test
  void nestingAndAliasesAreLimited() {
    assertThat(problems("scenario: " + "[".repeat(100_000)))
        .singleElement()
        .asString()
        .contains("32 levels");
    assertThat(problems("{\"scenario\": " + "[".repeat(100_000)))
        .singleElement()
        .asString()
        .contains("32 levels");
    StringBuilder wide = new StringBuilder("a0: &a0 [x, x]\n");
    StringBuilder deep = new StringBuilder(wide);
    for (int i = 1; i < 60; i++) {
      wide.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
      deep.append("a%d: &a%d [*a%d]\n".formatted(i, i, i - 1));
    }
    assertThat(problems(wide.toString())).singleElement().asString().contains("1 million values");
    assertThat(problems(deep.toString())).singleElement().asString().contains("32 levels");
    assertThat(problems("scenario: &loop {mesh: *loop}"))
        .singleElement()
        .asString()
        .contains("*loop");
    assertThat(problems("#".repeat(4_000_001)))
        .singleElement()
        .asString()
        .contains("4 million characters");
  }

  @Test
  void theNumberOfMessagesIsLimited() {
    assertThat(problems(STRAND + "sweep: {duration: {from: -500 ms, to: 0 ms, step: 1 ms}}"))
        .hasSize(51)
        .last()
        .asString()
        .contains("there are more");
  }

  @Test
  void aNewcomersSlipsAreNamed() {
    assertThat(problems(STRAND + "  sweep: {duration: [1 ms]}"))
        .singleElement()
        .asString()
        .contains("s.yaml:9", "top level");
    assertThat(problems(STRAND.replace("tentusscher2006", "~/my.mmt")))
        .singleElement()
        .asString()
        .contains("s.yaml:3", "only a shell expands ~");
    assertThat(problems(STRAND.replace("size: [2 mm]", "size: [2, 2] mm")))
        .singleElement()
        .asString()
        .contains("s.yaml:2", "its own unit");
    assertThat(problems(STRAND, "mesh.size=[2, 2] mm"))
        .singleElement()
        .asString()
        .contains("its own unit");
  }

  @Test
  void jsonFaultsHaveLinesToo() {
    assertThat(problems("{\n\"scenario\": {\n\"duration\": \"1 ms\"\n\"tissue\": {}}}"))
        .singleElement()
        .asString()
        .startsWith("s.yaml:4: ");
    assertThat(problems("{\"scenario\": {},\n\"scenario\": {}}"))
        .anyMatch(p -> p.startsWith("s.yaml:2: duplicate key"));
  }

  @Test
  void whatIsNoPipelineIsToldSo() {
    assertThat(problems("# nothing yet\n")).singleElement().asString().contains("daeti init");
    assertThat(problems("```yaml\n" + STRAND + "```"))
        .singleElement()
        .asString()
        .contains("Markdown");
    assertThat(problems("name: x"))
        .singleElement()
        .asString()
        .contains("the key 'scenario' is missing");
  }
}
