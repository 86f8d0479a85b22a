package org.daeti.spark.folder;

import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;

/** The driver's input files: a URL such as {@code hdfs://} through Hadoop, a path from its disk. */
public final class HadoopFiles implements InputFiles {
  private final InputFiles disk = InputFiles.local();
  private final Map<String, String> sparkSettings;

  public HadoopFiles(Map<String, String> sparkSettings) {
    this.sparkSettings = sparkSettings;
  }

  /** Without "scheme:/" in front, a colon is part of a name. */
  static boolean isUrl(String location) {
    return location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  @Override
  public boolean exists(String path) {
    return isUrl(path) ? Folder.at(path, sparkSettings).isFile() : disk.exists(path);
  }

  @Override
  public byte[] read(String path) {
    if (!isUrl(path)) {
      return disk.read(path);
    }
    return Folder.at(path, sparkSettings)
        .read("")
        .orElseThrow(
            () -> new BadInputException(path + ": no such file; check the URL and its spelling"));
  }
}
