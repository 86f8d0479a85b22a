package org.daeti.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;

/** Small studies for tests. */
final class Studies {
  static final long HEAP = 8L << 30;

  /** Lines 1 to 8; what a test adds starts on line 9. */
  static final String STRAND =
      """
      scenario:
        mesh: {type: box, size: [2 mm], spacing: 100 um}
        tissue: {model: tentusscher2006, diffusion: 0.002 cm^2/ms}
        stimuli:
          s1: {where: {x: [0 mm, 1 mm]}, start: 1 ms, amplitude: 60 pA/pF}
        duration: 10 ms
        record:
          probes: {end: [2 mm]}
      """;

  private Studies() {}

  static StudyPlan study(String text, String... settings) {
    return study(text, files(), settings);
  }

  static StudyPlan study(String text, InputFiles files, String... settings) {
    return Pipeline.parse("s.yaml", text, files).set(List.of(settings)).study(HEAP);
  }

  static List<String> problems(String text, String... settings) {
    return assertThrows(BadInputException.class, () -> study(text, settings)).problems();
  }

  static List<String> ids(StudyPlan study) {
    return study.runs().stream().map(Run::id).toList();
  }

  static List<Object> column(StudyPlan study, String name) {
    int axis = study.axes().stream().map(Axis::column).toList().indexOf(name);
    return study.runs().stream().map(run -> run.values().get(axis)).toList();
  }

  /** Files in memory, given as path, text, path, text. */
  static InputFiles files(String... pathsAndTexts) {
    Map<String, byte[]> contents = new HashMap<>();
    for (int i = 0; i < pathsAndTexts.length; i += 2) {
      contents.put(pathsAndTexts[i], pathsAndTexts[i + 1].getBytes(UTF_8));
    }
    return new RecordedFiles.Replay(contents);
  }
}
