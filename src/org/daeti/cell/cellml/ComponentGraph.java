package org.daeti.cell.cellml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the components of a model, its own and imported ones, and connects them. */
final class ComponentGraph {
  /** Counts variables once in every component that declares them. */
  private static final int MAX_PARTS = 200_000;

  private final List<Component> components = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private int parts;

  private ComponentGraph() {}

  static List<Component> of(CellmlFile document) {
    ComponentGraph assembly = new ComponentGraph();
    assembly.instantiate(document, document.componentNames(), Map.of());
    return assembly.components;
  }

  /**
   * Returns the {@code wanted} components by their names in the document.
   *
   * @param renamed the names that an importing file has chosen for some of them
   */
  private Map<String, Component> instantiate(
      CellmlFile document, Set<String> wanted, Map<String, String> renamed) {
    Map<String, String> names = new HashMap<>(renamed);
    wanted.forEach(name -> names.computeIfAbsent(name, this::unique));
    Map<String, Component> made = new HashMap<>();
    for (Element element : document.model().children("component")) {
      if (wanted.contains(element.identifier())) {
        count(element, 1 + element.children().size());
        Component component =
            new Component(requireNonNull(names.get(element.identifier())), element, document);
        components.add(component);
        made.put(element.identifier(), component);
      }
    }
    for (CellmlFile.Import anImport : document.imports()) {
      List<Element> imported =
          anImport.element().children("component").stream()
              .filter(element -> wanted.contains(element.identifier()))
              .toList();
      for (List<Element> group : instances(imported, document)) {
        importTogether(anImport.document(), group, names, made);
      }
    }
    for (Element connection : document.model().children("connection")) {
      connect(connection, document, made);
    }
    return made;
  }

  /**
   * In CellML 1.1 the components of one import come from one instance of the other model, and keep
   * their connections to each other. In 2.0, and when one is imported twice, each is on its own.
   */
  private static List<List<Element>> instances(List<Element> imported, CellmlFile importer) {
    long distinct = imported.stream().map(e -> e.required("component_ref")).distinct().count();
    return importer.isVersion2() || distinct < imported.size() || imported.isEmpty()
        ? imported.stream().map(List::of).toList()
        : List.of(imported);
  }

  private void importTogether(
      CellmlFile source,
      List<Element> group,
      Map<String, String> names,
      Map<String, Component> made) {
    count(group.get(0), source.model().children().size());
    List<String> roots = group.stream().map(e -> source.component(e, "component_ref")).toList();
    Map<String, String> renamed = new HashMap<>();
    for (int i = 0; i < roots.size(); i++) {
      renamed.put(roots.get(i), requireNonNull(names.get(group.get(i).identifier())));
    }
    Map<String, Component> inner = instantiate(source, source.withDescendants(roots), renamed);
    for (int i = 0; i < roots.size(); i++) {
      made.put(group.get(i).identifier(), requireNonNull(inner.get(roots.get(i))));
    }
  }

  private static void connect(
      Element connection, CellmlFile document, Map<String, Component> made) {
    Element pair = connection.children("map_components").stream().findFirst().orElse(connection);
    Component first = made.get(document.component(pair, "component_1"));
    Component second = made.get(document.component(pair, "component_2"));
    if (first != null && second != null) {
      for (Element mapping : connection.children("map_variables")) {
        first
            .port(mapping.required("variable_1"), mapping)
            .connect(second.port(mapping.required("variable_2"), mapping), mapping);
      }
    }
  }

  private String unique(String name) {
    String unique = name;
    while (!taken.add(unique)) {
      unique = name + "_" + (1 + copies.merge(name, 1, Integer::sum));
    }
    return unique;
  }

  private void count(Element where, int more) {
    parts += more;
    if (parts > MAX_PARTS) {
      throw where.fault(
          "with its imports, the model passes the limit of " + MAX_PARTS + " declarations");
    }
  }
}
