package org.daeti.input;

/**
 * Where readers get their bytes. Executors share no disk with the driver, so no reader opens a file
 * itself. A file's companions (the {@code .elem} beside a {@code .pts}, a CellML import) are named
 * with {@link #sibling} and read here too, which is how a run's id comes to cover them.
 */
public interface InputFiles {
  boolean exists(String path);

  /**
   * The file's bytes as stored; callers must not change them.
   *
   * @throws BadInputException if the file is missing or cannot be read
   */
  byte[] read(String path);

  /** The files of this machine's disk. */
  static InputFiles local() {
    return new LocalFiles();
  }

  /** The path that {@code relative} names when written inside the file {@code path}. */
  static String sibling(String path, String relative) {
    if (relative.startsWith("/") || relative.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:[/\\\\].*")) {
      return relative;
    }
    return path.substring(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
        + relative;
  }
}
