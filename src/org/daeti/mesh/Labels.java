package org.daeti.mesh;

import java.util.LinkedHashMap;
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

  /** These sets and then the others, which replace any of the same kind and name. */
  public Labels plus(Labels others) {
    return new Labels(
        joined(nodeSets, others.nodeSets),
        joined(elementSets, others.elementSets),
        joined(surfaces, others.surfaces));
  }

  /** The label as the mesh spells it; letter case matters only where it tells two sets apart. */
  String resolve(String label) {
    SortedSet<String> names = names();
    List<String> matches =
        names.contains(label)
            ? List.of(label)
            : names.stream().filter(label::equalsIgnoreCase).toList();
    if (matches.size() != 1) {
      throw new BadInputException(
          "the mesh has no set or tag '" + label + "'; " + Names.hint(label, names));
    }
    return matches.get(0);
  }

  private static <T> Map<String, T> joined(Map<String, T> first, Map<String, T> second) {
    Map<String, T> both = new LinkedHashMap<>(first);
    both.putAll(second);
    return both;
  }
}
