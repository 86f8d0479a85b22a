package org.daeti.study;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.table.RunRows;
import org.daeti.table.TableRow;

/** Tells of results that another {@link ResultsVersion} made. */
public final class VersionWarnings {
  private VersionWarnings() {}

  /** For the rows of a runs table. A failed run has no results, so its version does not count. */
  public static List<String> of(List<TableRow> runs) {
    SortedMap<Integer, List<String>> idsByVersion = new TreeMap<>();
    for (TableRow run : runs) {
      if (RunRows.isOk(run)) {
        idsByVersion
            .computeIfAbsent(RunRows.resultsVersion(run), unused -> new ArrayList<>())
            .add(run.runId());
      }
    }
    List<String> warnings = new ArrayList<>();
    if (idsByVersion.size() > 1) {
      warnings.add(
          "this study mixes results of versions %s, and so may its errors, statistics and figures; the column results_version of runs tells them apart"
              .formatted(
                  idsByVersion.keySet().stream()
                      .map(String::valueOf)
                      .collect(Collectors.joining(" and "))));
    }
    idsByVersion.forEach(
        (version, ids) -> {
          if (version != ResultsVersion.CURRENT) {
            warnings.add(warning(version, ids));
          }
        });
    return warnings;
  }

  private static String warning(int version, List<String> ids) {
    String fact =
        "the results of %s are of version %s, and this daeti gives version %s"
            .formatted(RunNames.of(ids), version, ResultsVersion.CURRENT);
    return version < ResultsVersion.CURRENT
        ? fact + ", which corrects some values; daeti run --recompute replaces them"
        : fact + "; a newer daeti made them, and this one never replaces them";
  }
}
