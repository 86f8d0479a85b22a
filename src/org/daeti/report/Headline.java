package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.daeti.report.page.Page;

/** The few facts at the top of the page. */
final class Headline {
  private Headline() {}

  static List<Page.Fact> of(Runs runs) {
    int failed = runs.all().size() - runs.finished().size();
    List<Page.Fact> facts = new ArrayList<>();
    facts.add(
        new Page.Fact(
            "Runs finished",
            String.format(
                Locale.ROOT,
                "%,d of %,d",
                runs.finished().size() - runs.results().incompleteRuns(),
                runs.results().manifest().runs())));
    if (failed > 0) {
      facts.add(new Page.Fact("Failed", String.format(Locale.ROOT, "%,d", failed)));
    }
    if (runs.finished().isEmpty()) {
      return facts;
    }
    facts.addAll(runs.hasTissue() ? tissue(runs) : List.of(new Page.Fact("Each run", "one cell")));
    double seconds = Arrays.stream(Quantity.SOLVE.of(runs.finished())).sum();
    facts.add(new Page.Fact("Solving time of all runs", duration(seconds)));
    return facts;
  }

  private static List<Page.Fact> tissue(Runs runs) {
    List<Page.Fact> facts = new ArrayList<>();
    var nodes = Arrays.stream(Quantity.NODES.of(runs.finished())).summaryStatistics();
    facts.add(
        new Page.Fact(
            "Nodes",
            (nodes.getMin() < nodes.getMax()
                    ? String.format(Locale.ROOT, "%,.0f to ", nodes.getMin())
                    : "")
                + String.format(Locale.ROOT, "%,.0f", nodes.getMax())));
    String methods =
        runs.finished().stream()
            .map(run -> run.text("method"))
            .distinct()
            .collect(Collectors.joining(", "));
    facts.add(new Page.Fact(methods.contains(",") ? "Methods" : "Method", methods));
    return facts;
  }

  private static String duration(double seconds) {
    if (seconds < 120) {
      return String.format(Locale.ROOT, "%.3g s", seconds);
    }
    return seconds < 7200
        ? String.format(Locale.ROOT, "%.3g min", seconds / 60)
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }
}
