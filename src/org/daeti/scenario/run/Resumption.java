package org.daeti.scenario.run;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.daeti.scenario.record.Artifacts;
import org.jspecify.annotations.Nullable;

/**
 * Lets a run go on from a saved state: its own checkpoint after a crash, or the start that it
 * shares with others, as the runs of an S2 sweep do. Its results keep the same bits.
 *
 * @param checkpointEvery in wall time
 * @param runId names the run's checkpoint, so that any release finds it, wherever the files are
 * @param sharedStart null if no other run starts as this one does
 */
public record Resumption(
    Store store, Duration checkpointEvery, String runId, @Nullable SharedStart sharedStart) {
  /** Keeps states, of some hundred bytes a node, under keys of hexadecimal digits. */
  public interface Store {
    /** The state under a key, or null. One that is damaged or unreadable is computed again. */
    @Nullable InputStream open(String key) throws IOException;

    /** Keeps a state in place of any other. Several runs may save under one key at once. */
    void save(String key, Artifacts.Content state);

    void delete(String key);
  }
}
