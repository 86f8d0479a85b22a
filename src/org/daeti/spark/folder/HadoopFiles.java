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

  @Override
  public boolean exists(String path) {
    return Folder.isUrl(path) ? Folder.at(path, sparkSettings).isFile() : disk.exists(path);
  }

  @Override
  public byte[] read(String path) {
    if (!Folder.isUrl(path)) {
      return disk.read(path);
    }
    return Folder.at(path, sparkSettings)
        .read("")
        .orElseThrow(
            () -> new BadInputException(path + ": no such file; check the URL and its spelling"));
  }
}
