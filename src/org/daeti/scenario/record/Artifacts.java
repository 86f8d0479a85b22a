package org.daeti.scenario.record;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Takes the files that a run writes as it goes, such as snapshots. */
public interface Artifacts {
  /** Drops every file, without making its content. */
  Artifacts NONE = (name, content) -> {};

  /**
   * Writes one file, in place of any of that name.
   *
   * @param name a relative path such as {@code snapshots/v_0003.vtu}, which holds no user's text
   * @throws UncheckedIOException if it cannot be written, which ends the run
   */
  void write(String name, Content content);

  /** Writes a file's bytes. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes into a folder on this machine. */
  static Artifacts in(Path folder) {
    return (name, content) -> {
      Path file = folder.resolve(name).toAbsolutePath();
      try {
        Files.createDirectories(file.getParent());
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
          content.writeTo(out);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(file + " cannot be written: " + e.getMessage(), e);
      }
    };
  }
}
