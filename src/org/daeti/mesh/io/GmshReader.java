package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.daeti.mesh.ElementType;

/** Reads Gmsh's MSH format, versions 2.2 and 4.1, as text or binary. */
final class GmshReader {
  /** Groups and entities are numbered anew in each dimension, which a key keeps in its low bits. */
  private static final int DIMENSIONS = 4;

  private final Cursor in;
  private final Draft draft = new Draft();
  private final Numbering cellIds = new Numbering();
  private final Long2ObjectMap<String> names = new Long2ObjectAVLTreeMap<>();
  private final Long2ObjectMap<LongArrayList> groupsOfEntity = new Long2ObjectAVLTreeMap<>();
  private final Tags groups = new Tags();
  private final Tags entities = new Tags();
  private final int[] nodes = new int[GmshElement.MAX_NODES];
  private boolean version4;
  private GmshValues values;

  private GmshReader(Cursor in) {
    this.in = in;
    this.values = new GmshValues(in, null, false);
  }

  static Draft read(Source source) {
    GmshReader reader = new GmshReader(source.cursor());
    reader.sections();
    reader.addSets();
    return reader.draft;
  }

  private void sections() {
    if (!in.seek("$MeshFormat")) {
      throw in.fault("there is no $MeshFormat; save the mesh from Gmsh as MSH 4.1 or 2.2");
    }
    while (in.more()) {
      String section = in.word("a section");
      if (!section.startsWith("$")) {
        throw in.fault("expected a section such as $Nodes, found " + Cursor.quoted(section));
      }
      String end = "$End" + section.substring(1);
      in.skipLine();
      switch (section.toLowerCase(Locale.ROOT)) {
        case "$meshformat" -> format();
        case "$physicalnames" -> physicalNames();
        case "$entities" -> entities(false);
        case "$partitionedentities" -> entities(true);
        case "$nodes" -> nodes(false);
        case "$parametricnodes" -> nodes(true);
        case "$elements" -> elements();
        case "$nodedata" -> data(true);
        case "$elementdata" -> data(false);
        default -> in.seek(end);
      }
      String found = in.word(Cursor.quoted(end));
      if (!found.equalsIgnoreCase(end)) {
        throw in.fault(
            "expected "
                + Cursor.quoted(end)
                + ", found "
                + Cursor.quoted(found)
                + "; correct the section's count");
      }
    }
  }

  private void format() {
    double version = in.real("the format's version");
    version4 = version == 4.1;
    if (!version4 && !(version >= 2 && version < 3)) {
      throw in.fault("MSH version " + version + " is not read; save the mesh as MSH 4.1 or 2.2");
    }
    boolean binary = in.integer("0 for text or 1 for binary") != 0;
    boolean wide = in.integer("the size of a number") == 8 && version4;
    if (binary) {
      in.skipLine();
      boolean little = in.binary(4, ByteOrder.LITTLE_ENDIAN).getInt() == 1;
      values = new GmshValues(in, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, wide);
    }
  }

  private void physicalNames() {
    for (int left = in.count("names", 6); left > 0; left--) {
      long key = key(in.integer("a dimension"), in.integer("a tag"));
      names.put(key, unquoted(in.line()));
    }
  }

  private void entities(boolean partitioned) {
    if (partitioned) {
      values.size("the number of partitions");
      values.skipIntegers(2L * values.count("ghost entities"));
    }
    int[] counts = {
      values.count("points"),
      values.count("curves"),
      values.count("surfaces"),
      values.count("volumes")
    };
    for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
      for (int i = 0; i < counts[dimension]; i++) {
        long entity = key(dimension, values.integer("an entity's tag"));
        // The cuts between partitions inherit the groups of what they cut.
        boolean cut = partitioned && values.integer("a dimension") != dimension;
        if (partitioned) {
          values.skipIntegers(1);
          values.skipIntegers(values.count("partitions"));
        }
        values.skipReals(dimension == 0 ? 3 : 6);
        LongArrayList tags = new LongArrayList();
        for (int left = values.count("physical tags"); left > 0; left--) {
          tags.add(key(dimension, values.integer("a physical tag")));
        }
        if (!cut) {
          groupsOfEntity.put(entity, tags);
        }
        values.skipIntegers(dimension == 0 ? 0 : values.count("bounding entities"));
      }
    }
  }

  private void nodes(boolean parametric) {
    if (!version4) {
      for (int left = values.textCount("nodes"); left > 0; left--) {
        node(values.integer("a node's number"));
        if (parametric) {
          long dimension = values.integer("a dimension");
          values.skipIntegers(1);
          values.skipReals(dimension % 3);
        }
      }
      return;
    }
    for (int blocks = values.blocks("nodes"); blocks > 0; blocks--) {
      long dimension = values.integer("a dimension");
      values.skipIntegers(1);
      long parameters = values.integer("0, or 1 for parametric nodes") == 0 ? 0 : dimension;
      long[] ids = new long[values.count("nodes")];
      for (int i = 0; i < ids.length; i++) {
        ids[i] = values.size("a node's number");
      }
      for (long id : ids) {
        node(id);
        values.skipReals(parameters);
      }
    }
  }

  private void node(long id) {
    draft.addNode(
        id,
        values.real("a coordinate"),
        values.real("a coordinate"),
        values.real("a coordinate"),
        in::fault);
  }

  private void elements() {
    if (version4) {
      for (int blocks = values.blocks("elements"); blocks > 0; blocks--) {
        entityElements();
      }
      return;
    }
    for (int left = values.textCount("elements"); left > 0; ) {
      if (values.binary()) {
        GmshElement kind = GmshElement.of(values.integer("an element type"), in);
        int run = values.count("elements");
        int tags = values.count("tags");
        for (int i = 0; i < run; i++, left--) {
          taggedElement(values.integer("an element's number"), kind, tags);
        }
      } else {
        long id = values.integer("an element's number");
        taggedElement(
            id, GmshElement.of(values.integer("an element type"), in), values.count("tags"));
        in.endLine();
        left--;
      }
    }
  }

  private void taggedElement(long id, GmshElement kind, int tags) {
    long group = tags > 0 ? values.integer("a physical tag") : 0;
    long entity = tags > 1 ? values.integer("an entity's tag") : 0;
    values.skipIntegers(tags - 2);
    int cell = element(id, kind);
    if (group != 0) {
      groups.members(key(kind.dimension(), group)).add(cell);
    } else if (entity != 0) {
      entities.members(key(kind.dimension(), entity)).add(cell);
    }
  }

  private void entityElements() {
    long entity = key(values.integer("a dimension"), values.integer("an entity's tag"));
    GmshElement kind = GmshElement.of(values.integer("an element type"), in);
    List<IntArrayList> sets = new ArrayList<>();
    for (long group : groupsOfEntity.getOrDefault(entity, new LongArrayList())) {
      sets.add(groups.members(group));
    }
    if (sets.isEmpty() && entity >= DIMENSIONS) {
      sets.add(entities.members(entity));
    }
    for (int left = values.count("elements"); left > 0; left--) {
      int cell = element(values.size("an element's number"), kind);
      for (IntArrayList set : sets) {
        set.add(cell);
      }
    }
  }

  private int element(long id, GmshElement kind) {
    cellIds.add(id);
    for (int i = 0; i < kind.nodes(); i++) {
      nodes[i] = draft.node(values.size("a node's number"), in);
    }
    ElementType type = kind.type();
    if (type == null) {
      int cell = draft.startCell(0);
      draft.addPoint(nodes[0]);
      return cell;
    }
    if (type == ElementType.WEDGE) {
      Mending.mirror(type, nodes, 0);
    }
    return draft.addCell(type, nodes, kind.nodes());
  }

  /** Keeps the views that hold vectors, since they may be fibers. */
  private void data(boolean onNodes) {
    String name = "";
    for (int i = 0, count = values.textCount("string tags"); i < count; i++) {
      String line = in.line();
      name = i == 0 ? unquoted(line) : name;
    }
    for (int left = in.count("real tags", 2); left > 0; left--) {
      in.real("a real tag");
    }
    Numbers tags = Numbers.read(in, in.count("integer tags", 2), Numbers.Type.INT32, "the view");
    in.skipLine();
    int components = tags.size() < 3 ? 0 : (int) tags.get(1);
    if (components != 3 && components != 9) {
      in.seek(onNodes ? "$EndNodeData" : "$EndElementData");
      return;
    }
    double[] vectors = new double[3 * (onNodes ? draft.nodeCount() : draft.cellCount())];
    for (int left = in.fits((long) tags.get(2), "rows", 8); left > 0; left--) {
      long id = values.integer("the number of a node or element");
      int row = onNodes ? draft.node(id, in) : cellIds.indexOf(id);
      if (row < 0) {
        throw in.fault("there is no element " + id + "; save the view together with its mesh");
      }
      for (int axis = 0; axis < 3; axis++) {
        vectors[3 * row + axis] = values.real("a value");
      }
      values.skipReals(components - 3);
    }
    (onNodes ? draft.nodeFields : draft.cellFields).add(new Field(name, 3, Numbers.of(vectors)));
  }

  private void addSets() {
    if (groups.count() == 0 && entities.count() > 0) {
      draft.notes.add("there are no physical groups, so the tags are those of the entities");
      entities.forEach(
          (key, cells) -> draft.cellSet(Long.toString(key / DIMENSIONS)).addAll(cells));
    }
    groups.forEach(
        (key, cells) -> {
          draft.cellSet(Long.toString(key / DIMENSIONS)).addAll(cells);
          String name = names.getOrDefault(key.longValue(), "");
          if (!name.isEmpty()) {
            draft.cellSet(name).addAll(cells);
          }
        });
  }

  /** A tag's sign only gives an orientation. */
  private static long key(long dimension, long tag) {
    return Math.abs(tag) * DIMENSIONS + dimension;
  }

  private static String unquoted(String text) {
    return text.replaceAll("^\"|\"$", "");
  }
}
