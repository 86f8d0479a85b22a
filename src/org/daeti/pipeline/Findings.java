package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.scenario.Problem;

/** Problems of single runs, gathered so that one which thousands of runs share is told once. */
final class Findings {
  /** Messages at one key often differ only in a number. */
  private static final int MOST_AT_A_KEY = 3;

  private record At(Place place, String path) {}

  private final Design design;
  private final Map<At, Map<String, List<Integer>>> runsByMessage = new LinkedHashMap<>();

  Findings(Design design) {
    this.design = design;
  }

  void add(int run, YamlNode tree, List<Problem> problems) {
    for (Problem problem : problems) {
      Map<String, List<Integer>> atKey =
          runsByMessage.computeIfAbsent(
              new At(tree.placeOf(problem.path()), problem.path()), at -> new LinkedHashMap<>());
      if (atKey.size() < MOST_AT_A_KEY || atKey.containsKey(problem.message())) {
        atKey.computeIfAbsent(problem.message(), message -> new ArrayList<>()).add(run);
      }
    }
  }

  /** Tells each problem, and whose it is unless all the {@code checked} runs have it. */
  void tell(int checked, Problems problems) {
    runsByMessage.forEach(
        (at, messages) ->
            messages.forEach(
                (message, runs) ->
                    problems.add(
                        at.place(),
                        at.path(),
                        runs.size() >= checked ? message : message + whose(runs))));
  }

  private String whose(List<Integer> runs) {
    String others = runs.size() == 1 ? "" : ", and " + (runs.size() - 1) + " more";
    return " (in the run with " + design.describe(runs.get(0)) + others + ")";
  }
}
