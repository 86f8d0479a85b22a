package org.daeti.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.io.MeshExport;
import org.jspecify.annotations.Nullable;

/** The files that {@code daeti mesh} reads and writes; none that was read is written over. */
final class MeshConversion implements InputFiles {
  private final InputFiles disk = InputFiles.local();
  private final List<Path> inputs = new ArrayList<>();
  private final @Nullable Path out;

  /** Checks the target, if there is one, before any work. */
  MeshConversion(@Nullable Path out) {
    this.out = out;
    if (out != null && !out.toString().matches("(?is).*\\.(vtu|pts|elem)")) {
      throw new BadInputException("--out " + out + ": end it in .vtu, or in .pts for openCARP");
    }
  }

  @Override
  public boolean exists(String path) {
    return disk.exists(path);
  }

  @Override
  public byte[] read(String path) {
    byte[] bytes = disk.read(path);
    inputs.add(Path.of(path));
    return bytes;
  }

  /** Whether the target has a unit of its own, so that the source's must be known. */
  boolean needsUnit() {
    return out != null && !out.toString().toLowerCase(Locale.ROOT).endsWith(".vtu");
  }

  /** Writes the target's files, and returns them. */
  List<Path> write(Mesh mesh, double cmPerUnit) {
    if (out == null) {
      return List.of();
    }
    Map<Path, MeshExport.Content> files = new LinkedHashMap<>();
    if (needsUnit()) {
      String stem = out.toString().substring(0, out.toString().lastIndexOf('.'));
      if (mesh.fibers() == null && disk.exists(stem + ".lon")) {
        throw new BadInputException(
            stem + ".lon would pass for this mesh's fibers; remove it, or choose another --out");
      }
      MeshExport.openCarp(mesh).forEach((end, content) -> files.put(Path.of(stem + end), content));
    } else {
      files.put(out, MeshExport.vtu(mesh, cmPerUnit));
    }
    try {
      for (Path target : files.keySet()) {
        refuseInput(target);
      }
      for (var file : files.entrySet()) {
        replace(file.getKey().toAbsolutePath(), file.getValue());
      }
    } catch (IOException e) {
      throw new BadInputException(
          out + ": cannot be written (" + e + "); check the folder's permissions and free space");
    }
    return List.copyOf(files.keySet());
  }

  private void refuseInput(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new BadInputException(target + " is a folder; choose another --out");
    }
    for (Path input : inputs) {
      if (Files.exists(target) && Files.isSameFile(input, target)) {
        throw new BadInputException(target + " is one of the input files; choose another --out");
      }
    }
  }

  /** A write that fails leaves what was there. */
  private static void replace(Path target, MeshExport.Content content) throws IOException {
    Path partial = Path.of(target + "." + ProcessHandle.current().pid() + ".partial");
    Files.createDirectories(target.resolveSibling(".").normalize());
    try {
      try (OutputStream stream = Files.newOutputStream(partial)) {
        content.writeTo(stream);
      }
      Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
