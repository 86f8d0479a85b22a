package org.daeti.mesh.io;

import java.util.List;
import org.daeti.input.InputFiles;

/** Picks the reader for a file: by how the file starts where that tells, else by its ending. */
final class MeshFormats {
  private MeshFormats() {}

  static Draft read(InputFiles files, String path) {
    Source source = Source.open(files, complete(files, path));
    if (source.bytes().length == 0) {
      throw source.fault("the file is empty; copy or export it again");
    }
    String head = source.head().stripLeading();
    if (head.startsWith("version https://git-lfs")) {
      throw source.fault("this is a Git LFS pointer, not the mesh; run 'git lfs pull'");
    }
    String format =
        head.startsWith("$MeshFormat")
            ? "msh"
            : head.startsWith("# vtk DataFile")
                ? "vtk"
                : head.contains("<VTKFile") ? "vtu" : Source.extension(source.path());
    return switch (format) {
      case "msh", "msh2", "msh4" -> GmshReader.read(source);
      case "vtk" -> LegacyVtkReader.read(source);
      case "vtu", "vtp", "pvtu" -> VtkXmlReader.read(source);
      case "pts", "elem", "lon" -> CarpReader.read(source);
      case "node", "ele", "face" -> TetGenReader.read(source);
      case "inp" -> AbaqusReader.read(source);
      case "obj" -> SurfaceReader.obj(source);
      case "stl" -> SurfaceReader.stl(source);
      default ->
          throw source.fault(
              "this is no mesh format that is read; use Gmsh (.msh), VTK (.vtu, .pvtu, .vtp, .vtk),"
                  + " openCARP (.pts), Abaqus (.inp), TetGen (.node), .obj or .stl");
    };
  }

  /** Meshes of several files are often named without an ending. */
  static String complete(InputFiles files, String path) {
    if (!files.exists(path)) {
      for (String extension : List.of("pts", "node")) {
        String found = Source.find(files, path, extension);
        if (found != null) {
          return found;
        }
      }
    }
    return path;
  }
}
