package org.daeti.pipeline;

import java.util.Arrays;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;

/** Finds the files that a pipeline names. */
record FileNames(String pipelineFile, InputFiles files) {
  /**
   * The path under which {@code files} has a file. In a pipeline, names are relative to its folder;
   * in an option they may also be relative to the working folder, as the shell completes them.
   */
  String resolve(String written, Place place) {
    for (String name : new String[] {written, written.replace('\\', '/')}) {
      String beside = InputFiles.sibling(pipelineFile, name);
      boolean isBeside = files.exists(beside);
      if (place.isOption() && !beside.equals(name) && files.exists(name)) {
        if (isBeside && !Arrays.equals(files.read(name), files.read(beside))) {
          throw new BadInputException(
              "could be " + name + " or " + beside + "; give the whole path");
        }
        return name;
      }
      if (isBeside) {
        return beside;
      }
    }
    if (written.startsWith("~")) {
      throw new BadInputException(
          "no such file: " + written + "; only a shell expands ~, so give the whole path");
    }
    throw new BadInputException(
        "no such file: "
            + InputFiles.sibling(pipelineFile, written)
            + "; check its spelling and letter case (paths start from the pipeline file's folder)");
  }
}
