package org.daeti.mesh.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.daeti.input.Names;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Vec3;

/** Reads the geometry of an Abaqus input file. A part is read once for each instance of it. */
final class AbaqusReader {
  private static final int MAX_INSTANCES = 1000;
  private static final Set<String> GENERATORS =
      Set.of("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "SYSTEM");

  private final Draft draft = new Draft();

  /** Each cell's element as listed, from which surfaces take their faces. */
  private final Elements.Builder listed = new Elements.Builder();

  private long highestId;
  private int renumbered;

  private AbaqusReader() {}

  static Draft read(Source source) {
    AbaqusReader reader = new AbaqusReader();
    Draft draft = reader.draft;
    List<AbaqusScope> scopes = scopes(AbaqusBlock.split(source));
    for (AbaqusScope scope : scopes) {
      scope.nodes.first = draft.nodeCount();
      scope.elements.first = draft.cellCount();
      scope.blocks("NODE").forEach(block -> reader.nodes(scope, block));
      scope.blocks("ELEMENT").forEach(block -> reader.elements(scope, block));
    }
    if (reader.renumbered > 0) {
      draft.notes.add("nodes renumbered because instances share numbers: " + reader.renumbered);
    }
    new AbaqusSets(draft, scopes, reader.listed.build()).addAll();
    return draft;
  }

  /** The instances, or without any the parts, and last the model itself. */
  private static List<AbaqusScope> scopes(List<AbaqusBlock> blocks) {
    AbaqusScope model = new AbaqusScope("");
    Map<String, AbaqusScope> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<AbaqusScope> partsInOrder = new ArrayList<>();
    List<AbaqusScope> instances = new ArrayList<>();
    AbaqusScope scope = model;
    AbaqusBlock opening = null;
    for (AbaqusBlock block : blocks) {
      switch (block.keyword()) {
        case "PART" -> {
          opening = block;
          scope = new AbaqusScope(block.require("NAME"));
          parts.put(scope.name, scope);
          partsInOrder.add(scope);
        }
        case "INSTANCE" -> {
          if (instances.size() == MAX_INSTANCES) {
            throw block.fault("more than " + MAX_INSTANCES + " instances; merge them in Abaqus");
          }
          opening = block;
          scope = instance(block, parts);
          instances.add(scope);
        }
        case "ENDPART", "ENDINSTANCE" -> {
          opening = null;
          scope = model;
        }
        default -> scope.blocks.add(supported(block));
      }
    }
    if (opening != null) {
      throw opening.fault("there is no *END " + opening.keyword() + "; " + Cursor.CUT_SHORT);
    }
    List<AbaqusScope> scopes = instances.isEmpty() ? partsInOrder : instances;
    scopes.add(model);
    return scopes;
  }

  private static AbaqusScope instance(AbaqusBlock block, Map<String, AbaqusScope> parts) {
    String name = block.require("PART");
    AbaqusScope part = parts.get(name);
    if (part == null) {
      throw block.fault("no part " + Cursor.quoted(name) + "; " + Names.hint(name, parts.keySet()));
    }
    AbaqusScope instance = new AbaqusScope(block.require("NAME"));
    instance.blocks.addAll(part.blocks);
    block.forEachLine(instance::readPlacement);
    return instance;
  }

  private static AbaqusBlock supported(AbaqusBlock block) {
    boolean generates = GENERATORS.contains(block.keyword()) && !block.runs().isEmpty();
    boolean curved = block.keyword().equals("NODE") && block.get("SYSTEM").matches("(?i)[CS]");
    if (generates || curved) {
      throw block.fault(
          "*"
              + block.keyword()
              + (curved ? " with SYSTEM" : "")
              + " is not read; import the file into Abaqus/CAE and write it again");
    }
    return block;
  }

  private void nodes(AbaqusScope scope, AbaqusBlock block) {
    BitSet set = namedSet(scope.nodes, block.get("NSET"));
    block.forEachLine(
        in -> {
          long id = in.integer("a node's number");
          Vec3 at = scope.place(new Vec3(in.real("x"), in.realOrZero("y"), in.realOrZero("z")));
          if (!scope.nodes.ids.add(id)) {
            throw in.fault("node " + id + " is defined twice; give each node its own number");
          }
          if (draft.hasNode(id)) {
            id = highestId + 1;
            renumbered++;
          }
          highestId = Math.max(highestId, id);
          set.set(draft.nodeCount());
          draft.addNode(id, at.x(), at.y(), at.z(), in::fault);
        });
  }

  private void elements(AbaqusScope scope, AbaqusBlock block) {
    AbaqusElement kind = AbaqusElement.of(block);
    BitSet set = namedSet(scope.elements, block.get("ELSET"));
    if (kind == null) {
      draft.notes.add("elements of type " + block.get("TYPE") + " are no tissue and were left out");
      return;
    }
    int[] nodes = new int[AbaqusElement.MAX_NODES];
    block.forEachLine(
        in -> {
          long id = in.integer("an element's number");
          if (!scope.elements.ids.add(id)) {
            throw in.fault("element " + id + " is defined twice; give each its own number");
          }
          for (int i = 0; i < kind.nodes(); i++) {
            nodes[i] = node(scope, in);
          }
          if (in.moreOnLine() && !in.sees(",")) {
            throw in.fault("too many nodes for a " + block.get("TYPE") + "; correct the type");
          }
          kind.reorder(nodes);
          listed.add(kind.type(), nodes);
          set.set(draft.addCell(kind.type(), nodes, kind.nodes()));
        });
  }

  /** An element's next node; a line that ends in a comma goes on in the next. */
  private static int node(AbaqusScope scope, Cursor in) {
    if (!in.moreOnLine() && in.afterComma()) {
      AbaqusBlock.moreData(in);
    }
    long id = in.integer("a node's number");
    int node = scope.nodes.indexOf(id);
    if (node < 0) {
      throw in.fault(scope.nodes.ids.missing("node", id));
    }
    return node;
  }

  private static BitSet namedSet(AbaqusScope.Members members, String name) {
    return name.isEmpty() ? new BitSet() : members.set(name);
  }
}
