package org.daeti.mesh;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;

/**
 * A mesh's named sets. A numeric tag is a set named by its number, and a set that has both a name
 * and a number is listed under each.
 *
 * @param nodeSets ascending node indices
 * @param elementSets ascending element indices
 * @param surfaces elements of a lower dimension than the mesh's, on its nodes
 */
public record Labels(
    Map<String, int[]> nodeSets, Map<String, int[]> elementSets, Map<String, Elements> surfaces) {
  public static final Labels NONE = new Labels(Map.of(), Map.of(), Map.of());

  /** The names and tags of all sets. */
  public SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(nodeSets.keySet());
    names.addAll(elementSets.keySet());
    names.addAll(surfaces.keySet());
    return names;
  }

  /** Whether a set has this name or tag; letter case matters only where it tells two apart. */
  public boolean has(String label) {
    return matches(label).size() == 1;
  }

  /** The label as the mesh spells it. */
  String resolve(String label) {
    List<String> matches = matches(label);
    if (matches.size() != 1) {
      throw new BadInputException(
          "the mesh has no set or tag '" + label + "'; " + Names.hint(label, names()));
    }
    return matches.get(0);
  }

  private List<String> matches(String label) {
    SortedSet<String> names = names();
    return names.contains(label)
        ? List.of(label)
        : names.stream().filter(label::equalsIgnoreCase).toList();
  }
}
