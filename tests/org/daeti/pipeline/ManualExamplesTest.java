package org.daeti.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.daeti.input.InputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks every block of YAML in the manual. A whole pipeline is checked in full, and run if it is
 * small; of a fragment, or a pipeline on the reader's own files, the keys and units are checked.
 */
class ManualExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```yaml\n(.*?)^ *```");
  private static final double SMALL_CPU_SECONDS = 1;

  record Example(Path page, long line, String text) {
    @Override
    public String toString() {
      return page + ":" + line;
    }
  }

  /** Thrown on reading a file that an example leaves to the reader. */
  private static final class NotShipped extends RuntimeException {}

  private static final InputFiles ANY_FILES =
      new InputFiles() {
        @Override
        public boolean exists(String path) {
          return true;
        }

        @Override
        public byte[] read(String path) {
          throw new NotShipped();
        }
      };

  static List<Example> examples() throws IOException {
    List<Example> examples = new ArrayList<>();
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("README.md")), docs.sorted()).toList()) {
        String text =
            page.toString().endsWith(".md") && Files.exists(page)
                ? Files.readString(page).replace("\r\n", "\n")
                : "";
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
          examples.add(
              new Example(
                  page, text.substring(0, block.start(1)).lines().count() + 1, block.group(1)));
        }
      }
    }
    return examples;
  }

  @ParameterizedTest
  @MethodSource("examples")
  void isValidAndRunsIfItIsSmall(Example example) {
    assertThat(faultsOfKeys(example.text())).as(example.toString()).isEmpty();
    if (!example.text().matches("(?ms).*^scenario:.*")) {
      return;
    }
    StudyPlan study;
    try {
      study = Pipeline.parse(example.toString(), example.text(), ANY_FILES).study(Studies.HEAP);
    } catch (NotShipped e) {
      return;
    }
    if (study.runs().stream().mapToDouble(run -> run.size().cost()).sum() < SMALL_CPU_SECONDS) {
      assertThat(org.daeti.api.Study.parse(example.text()).threads(1).run().table("runs"))
          .hasSameSizeAs(study.runs())
          .allMatch(run -> run.text("status").equals("ok"));
    }
  }

  @Test
  void aWrongFragmentIsNoticed() {
    assertThat(faultsOfKeys("where: {x: [0 mm, 1 mm]}")).isEmpty();
    assertThat(faultsOfKeys("where: {x: [0, 1]}")).isNotEmpty();
    assertThat(faultsOfKeys("tissue: {modle: a}")).isNotEmpty();
    assertThat(faultsOfKeys("sweep: {mesh.spacing: [1]}")).isNotEmpty();
    assertThat(faultsOfKeys("variants: {a: {mesh.spacing: 1}}")).isNotEmpty();
  }

  /** The faults of a text as the section that it fits best. It may leave any key out. */
  private static List<String> faultsOfKeys(String text) {
    return Stream.concat(Stream.of(Shapes.DOCUMENT), sections(Shapes.SCENARIO))
        .map(section -> faultsAs(section, text))
        .min(Comparator.comparingInt(List::size))
        .orElseThrow();
  }

  private static List<String> faultsAs(Shape section, String text) {
    Problems problems = new Problems();
    Binder binder = new Binder(new FileNames("example", ANY_FILES), problems);
    YamlNode root = TreeReader.read(text, Place.in("example", 1), problems);
    if (section == Shapes.DOCUMENT && root instanceof YamlNode.Mapping keys) {
      root =
          keys.with(
              "scenario",
              keys.entries()
                  .getOrDefault("scenario", new YamlNode.Mapping(root.place(), Map.of())));
    }
    if (binder.bind(section, root, "") instanceof Document document) {
      binder.bind(Shapes.SCENARIO, document.scenario(), "");
      Factors.of(document, root, binder, problems, new Problems()).stream()
          .flatMap(factor -> factor.levels().stream())
          .flatMap(level -> level.changes().stream())
          .filter(change -> !change.removes())
          .forEach(
              change ->
                  binder.bind(change.path().shape(), change.value(), change.path().toString()));
    }
    return problems.messages().stream()
        .filter(
            message ->
                !message.contains("' is missing")
                    || message.matches("example:\\d+: the key 'type'.*"))
        .toList();
  }

  private static Stream<Shape> sections(Shape shape) {
    if (shape instanceof Shape.Named named) {
      return sections(named.entry());
    }
    if (shape instanceof Shape.Choice choice) {
      return Stream.concat(
          Stream.of(shape), choice.alternatives().stream().flatMap(one -> sections(one.written())));
    }
    return shape instanceof Shape.Fields fields
        ? Stream.concat(
            Stream.of(shape),
            fields.byKey().values().stream().flatMap(field -> sections(field.shape())))
        : Stream.empty();
  }
}
