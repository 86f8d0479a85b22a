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

  public void clear() {
    gate.folder().delete(Layout.STATES);
  }

  private static String path(String key) {
    return Layout.STATES + "/" + key;
  }
}
