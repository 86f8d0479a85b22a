package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Makes sets of arrays of whole numbers, which is how VTK files carry tags. Each value gives the
 * set {@code array=value}, and also the set {@code value} where no other array disputes it. An
 * array of zeros and ones is also a set under its own name.
 */
final class ArrayTags {
  /** An array with more values than this holds data, not tags. */
  private static final int MAX_TAGS = 1000;

  /** More rows than this, all different, are ids. */
  private static final int MAX_LONE_TAGS = 12;

  private static final Pattern BOOKKEEPING =
      Pattern.compile("vtk(Original|Ghost|ValidPoint).*|node_id");
  private static final Pattern USUAL_NAME =
      Pattern.compile("(?i)gmsh:physical|CellEntityIds|(elem)?tags?");

  /** How likely an array is to hold the tags, the likeliest first. */
  private enum Rank {
    USUAL_NAME,
    OTHER_NAME,
    MASK
  }

  /** An array's offer to be the set that a bare number names. */
  private record Claim(Rank rank, IntArrayList members) {}

  private final Draft draft;
  private final NavigableMap<Long, List<Claim>> cellClaims = new TreeMap<>();
  private final NavigableMap<Long, List<Claim>> nodeClaims = new TreeMap<>();

  private ArrayTags(Draft draft) {
    this.draft = draft;
  }

  static void addTo(Draft draft) {
    ArrayTags tags = new ArrayTags(draft);
    draft.cellFields.forEach(field -> add(field, draft.cellSets, tags.cellClaims));
    draft.nodeFields.forEach(field -> add(field, draft.nodeSets, tags.nodeClaims));
    // A mask's zeros and ones give way to real tags, whichever cells those are on.
    boolean usual = draft.cellFields.stream().anyMatch(f -> USUAL_NAME.matcher(f.name()).matches());
    for (List<Claim> claims : tags.cellClaims.values()) {
      if (usual || claims.stream().anyMatch(claim -> claim.rank() != Rank.MASK)) {
        claims.removeIf(claim -> claim.rank() == Rank.MASK);
      }
    }
    tags.cellClaims.forEach(tags::settleCells);
    tags.nodeClaims.forEach(tags::settleNodes);
  }

  private static void add(
      Field field, Map<String, IntArrayList> sets, Map<Long, List<Claim>> claims) {
    if (field.components() != 1 || BOOKKEEPING.matcher(field.name()).matches()) {
      return;
    }
    NavigableMap<Long, IntArrayList> groups = groups(field);
    boolean usual = USUAL_NAME.matcher(field.name()).matches();
    if (!usual && groups.size() == field.rows() && groups.size() > MAX_LONE_TAGS) {
      return;
    }
    boolean mask = !usual && Set.of(0L, 1L).containsAll(groups.keySet());
    groups.forEach(
        (value, members) -> {
          String name = field.name() + "=" + value;
          sets.put(name, members);
          if (mask && value == 1) {
            sets.put(field.name(), members);
          }
          claims
              .computeIfAbsent(value, unused -> new ArrayList<>())
              .add(
                  new Claim(usual ? Rank.USUAL_NAME : mask ? Rank.MASK : Rank.OTHER_NAME, members));
        });
  }

  /** The rows that have each value, or nothing if the array holds no tags. NaN is no tag. */
  private static NavigableMap<Long, IntArrayList> groups(Field field) {
    Tags groups = new Tags();
    for (int row = 0; row < field.rows(); row++) {
      double value = field.values().get(row);
      if (!Double.isNaN(value)) {
        groups.members((long) value).add(row);
        if (!Numbers.isWhole(value) || groups.count() > MAX_TAGS) {
          return new TreeMap<>();
        }
      }
    }
    NavigableMap<Long, IntArrayList> sorted = new TreeMap<>();
    groups.forEach(sorted::put);
    return sorted;
  }

  /** Surfaces and solids are tagged apart, often by different arrays. */
  private void settleCells(long value, List<Claim> claims) {
    IntArrayList cells = new IntArrayList();
    for (int dimension = 0; dimension <= 3; dimension++) {
      List<Claim> rivals = new ArrayList<>();
      for (Claim claim : claims) {
        IntArrayList members = withDimension(claim.members(), dimension);
        if (!members.isEmpty()) {
          rivals.add(new Claim(claim.rank(), members));
        }
      }
      cells.addAll(undisputed(rivals));
    }
    draft.cellSets.putIfAbsent(Long.toString(value), cells);
  }

  private void settleNodes(long value, List<Claim> claims) {
    if (!cellClaims.containsKey(value)) {
      draft.nodeSets.putIfAbsent(Long.toString(value), undisputed(claims));
    }
  }

  private IntArrayList withDimension(IntArrayList cells, int dimension) {
    return IntArrayList.toList(
        cells.intStream().filter(cell -> draft.dimensions.getInt(cell) == dimension));
  }

  /** The members that the best claims agree on; none if they differ. */
  private static IntArrayList undisputed(List<Claim> claims) {
    Claim best = claims.stream().min(Comparator.comparing(Claim::rank)).orElse(null);
    return best != null
            && claims.stream()
                .allMatch(c -> c.rank() != best.rank() || c.members().equals(best.members()))
        ? best.members()
        : new IntArrayList();
  }
}
