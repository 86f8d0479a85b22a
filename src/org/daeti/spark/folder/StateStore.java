package org.daeti.spark.folder;

import java.io.IOException;
import java.io.InputStream;
import org.daeti.scenario.record.Artifacts.Content;
import org.daeti.scenario.run.Resumption;
import org.jspecify.annotations.Nullable;

/** Keeps checkpoints, and the starts that runs share, in the output folder until the study ends. */
public record StateStore(Gate gate) implements Resumption.Store {
  @Override
  public @Nullable InputStream open(String key) throws IOException {
    return gate.folder().open(path(key));
  }

  @Override
  public void save(String key, Content state) {
    gate.publish(path(key), state);
  }

  @Override
  public void delete(String key) {
    gate.folder().delete(path(key));
  }

  /**
   * Whether there are states that another results version saved, which no run here goes on from.
   */
  public boolean holdsOtherVersions() {
    return gate.folder().list(Layout.ALL_STATES).stream()
        .anyMatch(entry -> !entry.path().equals(Layout.STATES));
  }

  public void clear() {
    gate.folder().delete(Layout.ALL_STATES);
  }

  private static String path(String key) {
    return Layout.STATES + "/" + key;
  }
}
