package org.daeti.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.daeti.spark.folder.Manifest;
import org.daeti.table.TableRow;

/** What went wrong in a study's runs, in a few lines. */
record RunRemarks(Manifest manifest, List<TableRow> runs) {
  private static final int MAX_REMARKS = 10;

  /**
   * Lines for the runs' warnings and errors. What many runs say is said once.
   *
   * @param said warnings that were printed before the runs, with places in front of them
   */
  List<String> lines(List<String> said) {
    Predicate<String> isNew =
        text -> said.stream().noneMatch(old -> old.contains(text.replaceFirst(".*?: ", "")));
    List<String> lines = new ArrayList<>(lines("warnings", "warning", isNew));
    lines.addAll(lines("error", "error", text -> true));
    return lines;
  }

  private List<String> lines(String column, String prefix, Predicate<String> wanted) {
    Map<String, List<TableRow>> runsByText = new LinkedHashMap<>();
    for (TableRow run : runs) {
      Stream.ofNullable(run.text(column))
          .flatMap(String::lines)
          .filter(wanted)
          .forEach(text -> runsByText.computeIfAbsent(text, t -> new ArrayList<>()).add(run));
    }
    List<String> lines = new ArrayList<>();
    runsByText.entrySet().stream()
        .limit(MAX_REMARKS)
        .forEach(e -> lines.add(prefix + ": " + names(e.getValue()) + ": " + e.getKey()));
    if (runsByText.size() > MAX_REMARKS) {
      lines.add(
          "%s: and %s more, in the %s column of the runs table"
              .formatted(prefix, runsByText.size() - MAX_REMARKS, column));
    }
    return lines;
  }

  private String names(List<TableRow> affected) {
    TableRow first = affected.get(0);
    List<String> labels = new ArrayList<>();
    Stream.ofNullable(first.text("variant")).forEach(labels::add);
    for (Manifest.Axis axis : manifest.axes()) {
      labels.add(axis.column() + " " + Format.shown(first.get(axis.column())));
    }
    return "run "
        + first.runId()
        + (labels.isEmpty() ? "" : " (" + String.join(", ", labels) + ")")
        + (affected.size() > 1 ? " and " + (affected.size() - 1) + " more" : "");
  }
}
