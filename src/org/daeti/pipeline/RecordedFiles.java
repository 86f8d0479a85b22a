package org.daeti.pipeline;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;

/**
 * Reads each file once and keeps it, so that the bytes which are checked, hashed and sent to
 * executors are the same even if the file changes meanwhile.
 */
final class RecordedFiles implements InputFiles {
  private final InputFiles source;
  private final SortedMap<String, byte[]> contents = new TreeMap<>();
  private final Map<String, Boolean> existing = new HashMap<>();
  private final Map<String, String> digests = new HashMap<>();

  RecordedFiles(InputFiles source) {
    this.source = source;
  }

  /** Serves these files and no others. */
  record Replay(Map<String, byte[]> contents) implements InputFiles, Serializable {
    @Override
    public boolean exists(String path) {
      return contents.containsKey(path);
    }

    @Override
    public byte[] read(String path) {
      byte[] bytes = contents.get(path);
      if (bytes == null) {
        throw new BadInputException(path + ": no such file among the study's inputs");
      }
      return bytes;
    }
  }

  @Override
  public synchronized boolean exists(String path) {
    return existing.computeIfAbsent(path, source::exists);
  }

  @Override
  public synchronized byte[] read(String path) {
    return contents.computeIfAbsent(path, source::read);
  }

  synchronized String digest(String path) {
    return digests.computeIfAbsent(path, file -> Sha256.hex(read(file)));
  }

  synchronized SortedMap<String, byte[]> contents() {
    return Collections.unmodifiableSortedMap(new TreeMap<>(contents));
  }
}
