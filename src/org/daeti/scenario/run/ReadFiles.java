package org.daeti.scenario.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.daeti.input.InputFiles;

/** Notes the hash of each file that a reader asks for, companions and imports too. */
final class ReadFiles implements InputFiles {
  private final InputFiles files;
  private final Map<String, String> hashes = new LinkedHashMap<>();

  ReadFiles(InputFiles files) {
    this.files = files;
  }

  @Override
  public boolean exists(String path) {
    return files.exists(path);
  }

  @Override
  public byte[] read(String path) {
    byte[] bytes = files.read(path);
    hashes.computeIfAbsent(path, unused -> Digest.ofFile(bytes));
    return bytes;
  }

  /** By path, in the order of reading. */
  Map<String, String> hashes() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(hashes));
  }
}
