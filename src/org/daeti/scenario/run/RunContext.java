package org.daeti.scenario.run;

import java.util.function.DoubleConsumer;
import org.daeti.input.InputFiles;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.scenario.record.Artifacts;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs from its surroundings. None of it changes the results.
 *
 * @param progress told the share of the simulated time that is done, from the calling thread
 * @param resumption null to save no state
 */
public record RunContext(
    int threads,
    InputFiles files,
    SetupCache cache,
    DoubleConsumer progress,
    Artifacts artifacts,
    @Nullable Resumption resumption) {

  /** A context that saves no state. */
  public RunContext(
      int threads,
      InputFiles files,
      SetupCache cache,
      DoubleConsumer progress,
      Artifacts artifacts) {
    this(threads, files, cache, progress, artifacts, null);
  }
}
