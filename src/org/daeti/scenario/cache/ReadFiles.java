package org.daeti.scenario.cache;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.daeti.input.InputFiles;

/** Notes each file that a reader asks for, companions and imports too. */
public final class ReadFiles implements InputFiles {
  private final InputFiles files;
  private final Set<String> paths = new LinkedHashSet<>();

  public ReadFiles(InputFiles files) {
    this.files = files;
  }

  @Override
  public boolean exists(String path) {
    return files.exists(path);
  }

  @Override
  public byte[] read(String path) {
    byte[] bytes = files.read(path);
    paths.add(path);
    return bytes;
  }

  /** In the order of reading. */
  public List<String> paths() {
    return List.copyOf(paths);
  }
}
