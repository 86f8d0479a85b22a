package org.daeti.input;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads from this machine's disk. */
final class LocalFiles implements InputFiles {
  private static final long MAX_BYTES = 2_000_000_000L;

  @Override
  public boolean exists(String path) {
    try {
      return Files.isRegularFile(Path.of(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  @Override
  public byte[] read(String path) {
    if (!exists(path)) {
      throw new BadInputException(
          path
              + (new File(path).isDirectory()
                  ? ": is a folder; name a file"
                  : ": no such file; check the path and its spelling"));
    }
    try {
      if (Files.size(Path.of(path)) > MAX_BYTES) {
        throw new BadInputException(path + ": larger than the limit of 2 GB; save it as binary");
      }
      return Files.readAllBytes(Path.of(path));
    } catch (IOException e) {
      throw new BadInputException(path + ": cannot be read (" + e + "); check its permissions");
    }
  }
}
