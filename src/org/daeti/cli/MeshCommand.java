package org.daeti.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.daeti.fem.Conductivity;
import org.daeti.input.BadInputException;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Refinement;
import org.daeti.mesh.Resolution;
import org.daeti.mesh.Vec3;
import org.daeti.mesh.io.MeshFile;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code daeti mesh}: describes a mesh file, and converts it. */
@Command(
    name = "mesh",
    description = "Describe a mesh file, or convert it to VTU or openCARP.",
    footer = {
      "Examples:",
      "  daeti mesh heart.msh --unit mm",
      "  daeti mesh heart.msh --unit mm --refine 1 --out fine.vtu",
      "  daeti mesh heart.vtk --unit mm --fibers fibers.vtk --out heart.pts"
    })
final class MeshCommand extends Subcommand {
  /** A generous estimate of what refining and describing take. */
  private static final long BYTES_PER_ELEMENT = 250;

  enum Output {
    TABLE,
    JSON
  }

  @Parameters(
      paramLabel = "FILE",
      description = "A Gmsh, VTK, openCARP, Abaqus, TetGen, OBJ or STL file; it may be gzipped.")
  private String path = "";

  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "The unit of the file's coordinates: um, mm, cm or m. For openCARP it is um.")
  private @Nullable String unit;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Convert to NAME.vtu, in the same unit, or to openCARP's NAME.pts, in um.")
  private @Nullable Path out;

  @Option(names = "--refine", paramLabel = "N", description = "First halve every edge N times.")
  private int levels;

  @Option(names = "--fibers", paramLabel = "FILE", description = "Take the fibers from this file.")
  private @Nullable String fiberFile;

  @Option(
      names = "--fiber-array",
      paramLabel = "NAME",
      description = "Take the fibers from this array.")
  private @Nullable String fiberArray;

  @Option(
      names = "--diffusion",
      paramLabel = "Q",
      description = "The diffusion along the fibers (default: ${DEFAULT-VALUE}).")
  private String diffusion = "0.002 cm^2/ms";

  @Option(
      names = "--anisotropy",
      paramLabel = "RATIO",
      description = "Diffusion across over along the fibers (default: ${DEFAULT-VALUE}).")
  private double anisotropy = 0.25;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or json.")
  private Output format = Output.TABLE;

  @Override
  public Integer call() {
    double along = option("--diffusion", Dimension.DIFFUSIVITY, diffusion);
    if (!(anisotropy > 0 && anisotropy <= 1) || levels < 0) {
      throw new BadInputException(
          levels < 0 ? "--refine must be 0 or more" : "--anisotropy must be above 0 and at most 1");
    }
    MeshConversion conversion = new MeshConversion(out);
    List<String> warnings = new ArrayList<>();
    double cmPerUnit;
    if (unit != null) {
      cmPerUnit = option("--unit", Dimension.LENGTH, unit.matches("[\\d.].*") ? unit : "1 " + unit);
    } else if (MeshFile.isOpenCarp(conversion, path)) {
      cmPerUnit = Dimension.LENGTH.parse("1 um");
    } else if (conversion.needsUnit()) {
      throw new BadInputException("openCARP files are in um, so give the mesh's unit: --unit mm");
    } else {
      cmPerUnit = 1;
      warnings.add("no --unit was given, so the coordinates are taken as cm");
    }
    MeshFile file = MeshFile.read(conversion, path, cmPerUnit);
    warnings.addAll(file.warnings());
    boolean named = fiberFile != null || fiberArray != null;
    Mesh mesh = refined(named ? file.withFibers(fiberFile, fiberArray) : file.mesh());
    List<String> notes = new ArrayList<>(file.notes());
    if (mesh.fibers() == null && !file.vectorArrays().isEmpty()) {
      notes.add("arrays that could be fibers: " + String.join(", ", file.vectorArrays()));
    }
    Resolution.warning(Resolution.spacing(mesh), mesh.dimension(), along, along * anisotropy)
        .ifPresent(
            coarse ->
                warnings.add("at " + diffusion + ", " + coarse + " (--refine 1 halves them)"));
    MeshSummary summary = MeshSummary.of(mesh, conductivity(mesh, along), notes, warnings);
    summary.warnings().forEach(this::warn);
    conversion.write(mesh, cmPerUnit).forEach(written -> err().println("wrote " + written));
    if (format == Output.JSON) {
      Json.print(summary, out());
    } else {
      print(summary, out());
    }
    return DONE;
  }

  private Mesh refined(Mesh mesh) {
    long elements = Refinement.predict(mesh, levels).elements();
    if (levels > 0 && elements > Runtime.getRuntime().maxMemory() / BYTES_PER_ELEMENT) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "--refine %d gives %.3g elements, too many for %d MB of memory; refine less, or give"
                  + " Java more, as in JAVA_TOOL_OPTIONS=-Xmx8g",
              levels,
              (double) elements,
              Runtime.getRuntime().maxMemory() >> 20));
    }
    return Refinement.refine(mesh, levels);
  }

  private Conductivity conductivity(Mesh mesh, double along) {
    Conductivity uniform =
        Conductivity.uniform(mesh.elementCount(), along, along * anisotropy, Vec3.ZERO);
    double[] fibers = mesh.fibers();
    return fibers == null ? uniform : new Conductivity(uniform.along(), uniform.across(), fibers);
  }

  private void print(MeshSummary mesh, PrintWriter out) {
    line("nodes", mesh.nodes() + (mesh.unusedNodes() > 0 ? " in use" : ""));
    line("elements", mesh.elements() + " (" + types(mesh.elementTypes()) + ")");
    line("extent", point(mesh.minCm()) + " to " + point(mesh.maxCm()) + " cm");
    switch (mesh.dimension()) {
      case 1 -> line("length", Format.shown(mesh.lengthCm()) + " cm");
      case 2 -> line("area", Format.shown(mesh.areaCm2()) + " cm^2");
      default -> line("volume", Format.shown(mesh.volumeCm3()) + " cm^3");
    }
    line("edges", pair("mean %s cm, longest %s cm", mesh.meanEdgeCm(), mesh.maxEdgeCm()));
    line(
        "quality",
        pair("worst %s, median %s (1 is regular)", mesh.qualityMin(), mesh.qualityMedian()));
    line("fibers", mesh.fibers() ? "yes" : "none");
    line(
        "dt_s",
        pair(
                "stable diffusion step %s ms, median node %s ms",
                mesh.dtStableMs(), mesh.dtStableMedianMs())
            + ", at "
            + diffusion
            + (mesh.fibers() ? " and anisotropy " + anisotropy : " in all directions"));
    mesh.notes().forEach(note -> line("note", Format.shown(note.replace(path + ": ", ""))));
    if (!mesh.sets().isEmpty()) {
      out.println();
      Format.TABLE.print(
          List.of("set", "of", "count"),
          mesh.sets().stream()
              .map(s -> List.<Object>of(String.join(", ", s.names()), s.kind(), s.count()))
              .toList(),
          out);
    }
    out.println();
    out.println("The elements that limit dt_s:");
    Format.TABLE.print(
        List.of("dt_stable_ms", "quality", "center_cm", "nodes"),
        mesh.limitingElements().stream()
            .map(e -> List.<Object>of(e.dtStableMs(), e.quality(), point(e.centerCm()), e.nodes()))
            .toList(),
        out);
  }

  private void line(String name, String value) {
    out().printf(Locale.ROOT, "%-9s %s%n", name, value);
  }

  private static String types(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .map(type -> type.getKey() + (counts.size() > 1 ? ": " + type.getValue() : ""))
        .collect(Collectors.joining(", "));
  }

  private static String pair(String template, double first, double second) {
    return String.format(Locale.ROOT, template, Format.shown(first), Format.shown(second));
  }

  private static String point(List<Double> point) {
    return point.stream().map(Format::shown).collect(Collectors.joining(", ", "(", ")"));
  }

  private static double option(String name, Dimension dimension, String text) {
    double value;
    try {
      value = dimension.parse(text);
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    }
    if (value <= 0) {
      throw new BadInputException(name + " must be above 0");
    }
    return value;
  }
}
