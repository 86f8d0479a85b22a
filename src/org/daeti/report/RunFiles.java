package org.daeti.report;

import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.io.MeshFile;
import org.daeti.mesh.io.VtuFile;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.Layout;

/** The files that runs wrote, by their paths in the output folder. */
record RunFiles(Folder folder) implements InputFiles {
  static String path(String runId, String name) {
    return Layout.artifacts(runId) + "/" + name;
  }

  VtuFile vtu(String runId, String name) {
    return new VtuFile(this, path(runId, name));
  }

  Mesh mesh(String runId, String name) {
    return MeshFile.read(this, path(runId, name), 1).mesh();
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
