package org.daeti.anatomy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * The boundary of the ventricles sorted into its parts. The left endocardium must be given; a
 * missing base or epicardium is inferred from what the given parts leave over.
 */
public final class Surfaces {
  /** An inferred base faces within 30 degrees of the way the cavities open. */
  private static final double BASE_COSINE = 0.866;

  /** A base larger than this share of the boundary must hide an untagged wall. */
  private static final double MAX_BASE_SHARE = 0.25;

  private final Mesh mesh;
  private final Elements boundary;
  private final Map<Surface, BitSet> nodes = new EnumMap<>(Surface.class);
  private final List<String> notes = new ArrayList<>();

  /**
   * Sorts the boundary.
   *
   * @param given the nodes of the parts that the user has named
   * @throws AnatomyException if these cannot be the surfaces of ventricles
   */
  public Surfaces(Mesh mesh, Map<Surface, int[]> given) {
    if (mesh.dimension() != 3) {
      throw new AnatomyException(
          "ventricles", "the mesh has no solid elements; give a volume mesh of the myocardium");
    }
    this.mesh = mesh;
    this.boundary = Boundary.of(mesh).faces();
    given.forEach((surface, members) -> nodes.put(surface, Indices.bits(members)));
    checkGiven();
    Elements rest = untagged();
    if (!has(Surface.BASE)) {
      inferBase(rest);
    }
    for (Surface valve : Surface.values()) {
      if (valve.isValve()) {
        set(Surface.BASE).or(set(valve));
      }
    }
    if (!has(Surface.EPI)) {
      inferEpicardium();
    }
  }

  public boolean has(Surface surface) {
    return nodes.containsKey(surface);
  }

  /** Ascending; none for a part that is absent. The base includes the valves. */
  public int[] nodes(Surface surface) {
    return set(surface).stream().toArray();
  }

  /** The boundary faces of a part, facing out of the tissue. */
  public Elements faces(Surface surface) {
    BitSet members = set(surface);
    return select(boundary, face -> Arrays.stream(face).allMatch(members::get));
  }

  /** What was inferred, for the user to check. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The ventricles present, the left one first. */
  public List<Side> sides() {
    return has(Surface.RV) ? List.of(Side.LEFT, Side.RIGHT) : List.of(Side.LEFT);
  }

  /** Where a cavity opens: its nodes on the base, or the whole base if the two do not touch. */
  int[] rim(Side side) {
    int[] shared = set(side.endocardium).stream().filter(set(Surface.BASE)::get).toArray();
    return shared.length > 0 ? shared : nodes(Surface.BASE);
  }

  /** The lowest point of a cavity. */
  Vec3 cavityTip(Side side, Vec3 up) {
    return Landmarks.least(mesh, nodes(side.endocardium), up::dot);
  }

  private BitSet set(Surface surface) {
    return nodes.getOrDefault(surface, new BitSet());
  }

  private void checkGiven() {
    if (!has(Surface.LV)) {
      throw fault(Surface.LV, "is missing; name the tag or the file of the left endocardium");
    }
    List<Surface> walls = List.of(Surface.EPI, Surface.LV, Surface.RV);
    for (Surface surface : nodes.keySet()) {
      if (walls.contains(surface) ? faces(surface).count() == 0 : set(surface).isEmpty()) {
        throw fault(surface, "covers none of the mesh's boundary; check the tag or the file");
      }
      for (Surface wall : walls) {
        long shared = set(wall).stream().filter(set(surface)::get).count();
        if (wall != surface && 2 * shared > set(wall).cardinality()) {
          throw fault(surface, "covers most of '" + wall.key() + "' too; give each its own tag");
        }
      }
    }
  }

  private Elements untagged() {
    return select(
        boundary,
        face -> nodes.values().stream().noneMatch(set -> Arrays.stream(face).allMatch(set::get)));
  }

  private void inferBase(Elements rest) {
    boolean valves = nodes.keySet().stream().anyMatch(Surface::isValve);
    BitSet base = new BitSet();
    if (has(Surface.EPI)) {
      if (area(rest) > MAX_BASE_SHARE * area(boundary)) {
        throw fault(
            Surface.BASE,
            String.format(
                Locale.ROOT,
                "cannot be inferred, as %.0f%% of the boundary is untagged; name the base, or"
                    + " the right endocardium (rv) if it is that",
                100 * area(rest) / area(boundary)));
      }
      base = Indices.bits(rest.usedNodes());
      sharedWithEndocardium(set(Surface.EPI)).forEach(base::set);
      note(Surface.BASE, "the boundary between the endocardium and the epicardium", base);
    } else if (!has(Surface.MITRAL)) {
      int[] rim = sharedWithEndocardium(Indices.bits(rest.usedNodes())).toArray();
      base = Indices.bits(rim.length == 0 ? rim : cutPlane(rest, rim).usedNodes());
      Arrays.stream(rim).forEach(base::set);
      note(Surface.BASE, "the boundary that faces the way the cavities open", base);
    }
    if (base.isEmpty() && !valves) {
      throw fault(
          Surface.BASE,
          "cannot be inferred, as the cavities are closed; name the base or the valve rings");
    }
    nodes.put(Surface.BASE, base);
  }

  private IntStream sharedWithEndocardium(BitSet others) {
    BitSet left = set(Surface.LV);
    BitSet right = set(Surface.RV);
    return others.stream().filter(node -> left.get(node) || right.get(node));
  }

  /** The faces of an open cavity add up to the area of its opening, and point out through it. */
  private Elements cutPlane(Elements rest, int[] rim) {
    Vec3 opening = Vec3.ZERO;
    for (Side side : sides()) {
      Elements faces = faces(side.endocardium);
      for (int face = 0; face < faces.count(); face++) {
        opening = opening.plus(Landmarks.area(mesh, faces.nodes(face)));
      }
    }
    Vec3 up = opening.unit();
    double top = Landmarks.mean(mesh, rim).dot(up);
    double bottom = cavityTip(Side.LEFT, up).dot(up);
    return select(
        rest,
        face ->
            Landmarks.area(mesh, face).unit().dot(up) > BASE_COSINE
                && Landmarks.mean(mesh, face).dot(up) > top - 0.2 * (top - bottom));
  }

  private void inferEpicardium() {
    BitSet epicardium = Indices.bits(untagged().usedNodes());
    if (epicardium.isEmpty()) {
      throw fault(Surface.EPI, "cannot be inferred, as the other surfaces cover the boundary");
    }
    nodes.put(Surface.EPI, epicardium);
    note(Surface.EPI, "the rest of the boundary", epicardium);
  }

  private void note(Surface surface, String choice, BitSet members) {
    notes.add(
        String.format(
            Locale.ROOT,
            "surfaces.%s is not given; took %s (%,d nodes)",
            surface.key(),
            choice,
            members.cardinality()));
  }

  private double area(Elements faces) {
    double sum = 0;
    for (int face = 0; face < faces.count(); face++) {
      sum += Landmarks.area(mesh, faces.nodes(face)).length();
    }
    return sum;
  }

  private static Elements select(Elements faces, Predicate<int[]> test) {
    return faces.select(
        IntStream.range(0, faces.count()).filter(face -> test.test(faces.nodes(face))).toArray());
  }

  private static AnatomyException fault(Surface surface, String problem) {
    return new AnatomyException("ventricles.surfaces." + surface.key(), problem);
  }
}
