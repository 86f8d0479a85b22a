package org.daeti.study.convergence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.pipeline.Run;

/** Runs that differ only in one spacing or step, and perhaps in their duration. */
record RunSeries(RefinedSetting varied, List<Run> runs) {
  /** All series among some runs. A run may be in one for each setting. */
  static List<RunSeries> among(List<Run> runs) {
    List<RunSeries> series = new ArrayList<>();
    for (RefinedSetting setting : RefinedSetting.values()) {
      if (varies(setting, runs)) {
        Map<Object, List<Run>> groups = new LinkedHashMap<>();
        for (Run run : runs) {
          if (setting.isKnownIn(run.scenario())) {
            groups
                .computeIfAbsent(setting.allElse(run.scenario()), k -> new ArrayList<>())
                .add(run);
          }
        }
        groups.values().stream()
            .filter(group -> varies(setting, group))
            .forEach(group -> series.add(new RunSeries(setting, group)));
      }
    }
    return series;
  }

  private static boolean varies(RefinedSetting setting, List<Run> runs) {
    return runs.stream().map(run -> setting.in(run.scenario())).distinct().limit(2).count() > 1;
  }
}
