package org.daeti.scenario.run;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Lets a run go on from a saved state: its own checkpoint after a crash, or the start that it
 * shares with others, as the runs of an S2 sweep do. Its results keep the same bits.
 *
 * @param checkpointEvery in wall time
 * @param sharedUntil the time in ms up to which other runs are the same, from {@link
 *     #sharedStarts}; 0 if there are none
 */
public record Resumption(Store store, Duration checkpointEvery, double sharedUntil) {
  /** Keeps states, of some hundred bytes a node, under keys of hexadecimal digits. */
  public interface Store {
    /** The state under a key, or null. One that is damaged or unreadable is computed again. */
    @Nullable InputStream open(String key) throws IOException;

    /** Keeps a state in place of any other. Several runs may save under one key at once. */
    void save(String key, Artifacts.Content state);

    void delete(String key);
  }

  /** A shorter start, in ms, is sooner computed than saved and read. */
  private static final double SHORTEST_SHARED = 20;

  /** Bounds the room that a study's shared starts take. */
  private static final int MOST_SHARED = 32;

  /**
   * For each scenario, the time up to which others are the same because they differ in their last
   * stimulus alone; or 0. Only the largest such families get one.
   */
  public static double[] sharedStarts(List<Scenario> scenarios) {
    Map<Prefix, IntArrayList> families = new LinkedHashMap<>();
    double[] onsets = new double[scenarios.size()];
    for (int i = 0; i < onsets.length; i++) {
      Scenario scenario = scenarios.get(i);
      String last = Prefix.lastStimulus(scenario);
      onsets[i] = last == null ? 0 : Prefix.onset(scenario, last);
      if (last != null && scenario.mesh() != null && onsets[i] >= SHORTEST_SHARED) {
        families
            .computeIfAbsent(Prefix.before(scenario, last), unused -> new IntArrayList())
            .add(i);
      }
    }
    double[] until = new double[onsets.length];
    families.values().stream()
        .filter(family -> family.size() > 1)
        .sorted(Comparator.comparingInt(family -> -family.size()))
        .limit(MOST_SHARED)
        .forEach(
            family -> {
              double earliest = family.intStream().mapToDouble(i -> onsets[i]).min().orElseThrow();
              family.intStream().forEach(i -> until[i] = earliest);
            });
    return until;
  }
}
