package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.daeti.input.Names;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Vec3;

/** Reads what an Abaqus file says about its nodes and elements: sets, surfaces and directions. */
final class AbaqusSets {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

  private final Draft draft;
  private final List<AbaqusScope> scopes;
  private final Elements listed;
  private final Map<String, AbaqusScope> instances = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, double[]> distributions = new LinkedHashMap<>();
  private int undefined;

  AbaqusSets(Draft draft, List<AbaqusScope> scopes, Elements listed) {
    this.draft = draft;
    this.scopes = scopes;
    this.listed = listed;
    scopes.forEach(scope -> instances.put(scope.name, scope));
  }

  void addAll() {
    for (AbaqusScope scope : scopes) {
      for (AbaqusBlock block : scope.blocks) {
        if (block.keyword().equals("NSET") || block.keyword().equals("ELSET")) {
          set(scope, block);
        }
      }
      scope.blocks("DISTRIBUTION").forEach(block -> distribution(scope, block));
    }
    for (AbaqusScope scope : scopes) {
      scope.blocks("SURFACE").forEach(block -> surface(scope, block));
    }
    publish(true, draft.nodeSets);
    publish(false, draft.cellSets);
    distributions.forEach(
        (name, values) -> draft.cellFields.add(new Field(name, 3, Numbers.of(values))));
    if (undefined > 0) {
      draft.warnings.add("nodes or elements that sets list but the file lacks: " + undefined);
    }
  }

  private void set(AbaqusScope scope, AbaqusBlock block) {
    boolean ofNodes = block.keyword().equals("NSET");
    BitSet set = scope.members(ofNodes).set(block.require(block.keyword()));
    String instance = block.get("INSTANCE");
    AbaqusScope from = instance.isEmpty() ? scope : instances.get(instance);
    if (from == null) {
      throw block.fault("there is no instance " + Cursor.quoted(instance) + "; correct the name");
    }
    if (ofNodes && !block.get("ELSET").isEmpty()) {
      BitSet elements = new BitSet();
      add(block.get("ELSET"), from, false, elements, block.place());
      for (int node : listed.select(elements.stream().toArray()).corners()) {
        set.set(node);
      }
    }
    block.forEachLine(
        in -> {
          if (block.parameters().containsKey("GENERATE")) {
            generate(in, from.members(ofNodes), set);
          }
          while (in.moreOnLine()) {
            add(in.field(), from, ofNodes, set, in);
          }
        });
  }

  private static void generate(Cursor in, AbaqusScope.Members members, BitSet set) {
    long first = in.integer("the first number");
    long last = in.integer("the last number");
    long step = in.moreOnLine() && !in.sees(",") ? in.integer("the step") : 1;
    if (last < first || step < 1) {
      throw in.fault("GENERATE needs a first number, a higher last one and a positive step");
    }
    members.ids.inRange(first, last, step).forEach(local -> set.set(members.first + local));
  }

  /** Adds a member or a set, either of which may be written as {@code instance.member}. */
  private void add(String member, AbaqusScope scope, boolean ofNodes, BitSet set, Cursor place) {
    AbaqusScope.Members members = scope.members(ofNodes);
    if (NUMBER.matcher(member).matches()) {
      int index = members.indexOf(Long.parseLong(member));
      if (index >= 0) {
        set.set(index);
      } else {
        undefined++;
      }
      return;
    }
    BitSet nested = members.sets.get(member);
    int dot = member.indexOf('.');
    AbaqusScope owner = dot > 0 ? instances.get(member.substring(0, dot)) : null;
    if (nested != null) {
      set.or(nested);
    } else if (owner != null && scope.name.isEmpty()) {
      add(member.substring(dot + 1), owner, ofNodes, set, place);
    } else if (!member.isEmpty()) {
      throw place.fault(
          "no set "
              + Cursor.quoted(member)
              + " is defined above; "
              + Names.hint(member, members.sets.keySet()));
    }
  }

  /** Faces become new cells. Surfaces have names of their own, which may also be a set's. */
  private void surface(AbaqusScope scope, AbaqusBlock block) {
    String type = block.get("TYPE").toUpperCase(Locale.ROOT);
    boolean ofNodes = type.equals("NODE");
    if (block.parameters().containsKey("COMBINE") || !type.matches("|ELEMENT|NODE")) {
      draft.notes.add("the surface " + Cursor.quoted(block.get("NAME")) + " was not read");
      return;
    }
    BitSet surface = new BitSet();
    block.forEachLine(
        in -> {
          BitSet members = new BitSet();
          add(in.field(), scope, ofNodes, members, in);
          members.clear(ofNodes ? draft.nodeCount() : listed.count(), Integer.MAX_VALUE);
          String side = !ofNodes && in.moreOnLine() ? in.field() : "";
          if (side.length() == 2 && side.matches("(?i)[SE][1-9]")) {
            members.stream().forEach(e -> surface.set(face(e, side.charAt(1) - '0', in)));
          } else {
            surface.or(members);
          }
        });
    scope.members(ofNodes).set(block.require("NAME")).or(surface);
  }

  private int face(int element, int side, Cursor place) {
    ElementType type = listed.type(element);
    if (side > type.faceCount()) {
      throw place.fault("these elements have no side " + side + "; correct it");
    }
    int[] nodes = listed.faceNodes(element, AbaqusElement.face(type, side));
    return draft.addCell(ElementType.polygon(nodes.length), nodes, nodes.length);
  }

  /** A table of local axes by element, the first of which is the fiber. */
  private void distribution(AbaqusScope scope, AbaqusBlock block) {
    if (!block.get("LOCATION").matches("(?i)|ELEMENT")) {
      return;
    }
    block.forEachLine(
        in -> {
          String member = in.field();
          int columns = in.wordsOnLine();
          if (columns == 3 || columns == 6) {
            double[] values =
                distributions.computeIfAbsent(
                    block.require("NAME"), unused -> new double[3 * listed.count()]);
            Vec3 axis = scope.turn(new Vec3(in.real("x"), in.real("y"), in.real("z")));
            elements(member, scope, in).forEach(element -> axis.store(values, element));
          }
        });
  }

  /** A line without a member gives the default for the whole scope. */
  private IntStream elements(String member, AbaqusScope scope, Cursor place) {
    if (member.isEmpty()) {
      return scope.elements.ids.inRange(0, Long.MAX_VALUE, 1).map(i -> scope.elements.first + i);
    }
    if (NUMBER.matcher(member).matches()) {
      return IntStream.of(scope.elements.indexOf(Long.parseLong(member))).filter(i -> i >= 0);
    }
    BitSet members = new BitSet();
    add(member, scope, false, members, place);
    return members.stream();
  }

  /** A set of an instance is {@code instance.name}, and also {@code name} if no other has that. */
  private void publish(boolean ofNodes, Map<String, IntArrayList> sets) {
    Map<String, List<IntArrayList>> bare = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (AbaqusScope scope : scopes) {
      scope
          .members(ofNodes)
          .sets
          .forEach(
              (name, set) -> {
                IntArrayList members = IntArrayList.toList(set.stream());
                sets.put(scope.name.isEmpty() ? name : scope.name + "." + name, members);
                bare.computeIfAbsent(name, unused -> new ArrayList<>()).add(members);
              });
    }
    bare.forEach(
        (name, owners) -> {
          if (owners.size() == 1) {
            sets.putIfAbsent(name, owners.get(0));
          }
        });
  }
}
