package org.daeti.mesh;

import java.util.Map;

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
}
