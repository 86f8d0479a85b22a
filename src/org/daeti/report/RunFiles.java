package org.daeti.report;

import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.Layout;
import org.daeti.table.Row;

/** The files that runs wrote, by their paths in the output folder. */
record RunFiles(Folder folder) implements InputFiles {
  static String path(Row run, String name) {
    return Layout.artifacts(run.runId()) + "/" + name;
  }

  @Override
  public boolean exists(String path) {
    return folder.exists(path);
  }

  @Override
  public byte[] read(String path) {
    return folder.read(path).orElseThrow(() -> new BadInputException(path + " is missing"));
  }
}
