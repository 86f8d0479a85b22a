package org.daeti.scenario.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.daeti.anatomy.AnatomyException;
import org.daeti.anatomy.Surface;
import org.daeti.anatomy.Surfaces;
import org.daeti.input.BadInputException;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.Problem;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.Ventricles;
import org.jspecify.annotations.Nullable;

/** Looks up the surfaces that a scenario names for its ventricles. */
final class HeartSurfaces {
  private HeartSurfaces() {}

  /** The parts that are named, each with where to find it. */
  static Map<Surface, Ventricles.Surface> named(Ventricles.Surfaces spec) {
    Map<Surface, Ventricles.Surface> named = new EnumMap<>(Surface.class);
    for (Surface surface : Surface.values()) {
      Ventricles.Surface source =
          switch (surface) {
            case BASE -> spec.base();
            case EPI -> spec.epi();
            case LV -> spec.lv();
            case RV -> spec.rv();
            case MITRAL -> spec.mitral();
            case AORTIC -> spec.aortic();
            case TRICUSPID -> spec.tricuspid();
            case PULMONARY -> spec.pulmonary();
          };
      if (source != null) {
        named.put(surface, source);
      }
    }
    return named;
  }

  /**
   * @param spec null to use the mesh's labels that have the parts' own names
   * @param nodesInFile the mesh's nodes that a file of nodes or a surface covers
   */
  static Surfaces find(
      Ventricles.@Nullable Surfaces spec, Mesh mesh, Function<String, int[]> nodesInFile) {
    Map<Surface, int[]> nodes = new EnumMap<>(Surface.class);
    List<Problem> problems = new ArrayList<>();
    (spec == null ? byOwnName(mesh) : named(spec))
        .forEach(
            (surface, source) -> {
              try {
                nodes.put(surface, nodesOf(source, mesh, nodesInFile));
              } catch (BadInputException e) {
                String path = "ventricles.surfaces." + surface.key();
                e.problems().forEach(problem -> problems.add(new Problem(path, problem)));
              }
            });
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    }
    try {
      return new Surfaces(mesh, nodes);
    } catch (AnatomyException e) {
      throw new ScenarioException(e.key(), e.problem());
    }
  }

  private static Map<Surface, Ventricles.Surface> byOwnName(Mesh mesh) {
    List<String> labels = new ArrayList<>(mesh.labels().surfaces().keySet());
    labels.addAll(mesh.labels().nodeSets().keySet());
    labels.sort(null);
    Map<Surface, Ventricles.Surface> named = new EnumMap<>(Surface.class);
    for (Surface surface : Surface.values()) {
      labels.stream()
          .filter(surface.key()::equalsIgnoreCase)
          .forEach(label -> named.put(surface, new Ventricles.Surface.Named(label)));
    }
    return named;
  }

  private static int[] nodesOf(
      Ventricles.Surface source, Mesh mesh, Function<String, int[]> nodesInFile) {
    if (source instanceof Ventricles.Surface.InFile inFile) {
      return nodesInFile.apply(inFile.file());
    }
    List<String> labels =
        source instanceof Ventricles.Surface.Joined joined
            ? joined.tags()
            : List.of(((Ventricles.Surface.Named) source).label());
    return labels.stream()
        .flatMapToInt(
            label -> {
              // Gmsh numbers each dimension by itself, so a tag may name a point as well.
              var surface = mesh.labels().surfaces().get(label);
              return Arrays.stream(surface != null ? surface.usedNodes() : mesh.nodesOf(label));
            })
        .toArray();
  }
}
