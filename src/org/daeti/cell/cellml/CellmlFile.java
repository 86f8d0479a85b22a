package org.daeti.cell.cellml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.daeti.cell.source.Variable.Role;
import org.daeti.input.Names;

/** One CellML file: what it declares, under the names that it uses itself. */
final class CellmlFile {
  /** An import element and the file that it names. */
  record Import(Element element, CellmlFile document) {}

  private final Element model;
  private final List<Import> imports = new ArrayList<>();
  private final Set<String> components = new LinkedHashSet<>();
  private final Map<String, List<String>> encapsulated = new HashMap<>();
  private final Map<String, Role> roles = new HashMap<>();
  private final UnitTable units;

  /** {@code importer} gives the document that an import element names. */
  CellmlFile(Element model, Function<Element, CellmlFile> importer) {
    this.model = model;
    if (!model.name().equals("model")
        || !model.namespace().matches("https?://www\\.cellml\\.org/cellml/(1\\.[01]|2\\.0)#?")) {
      throw model.fault(
          "not a CellML 1.0, 1.1 or 2.0 model: the file holds <"
              + model.name()
              + " xmlns=\""
              + model.namespace()
              + "\">; if it is a web page, download the raw file instead");
    }
    units = new UnitTable(model, null);
    declare(model);
    for (Element element : model.children("import")) {
      CellmlFile document = importer.apply(element);
      imports.add(new Import(element, document));
      declare(element);
      units.addImported(element, document.units);
    }
    readEncapsulation();
    readAnnotations();
  }

  Element model() {
    return model;
  }

  List<Import> imports() {
    return imports;
  }

  UnitTable units() {
    return units;
  }

  boolean isVersion2() {
    return model.namespace().contains("2.0");
  }

  /** Its own and those that it imports. */
  Set<String> componentNames() {
    return components;
  }

  /** The component that an attribute of some element names. */
  String component(Element user, String attribute) {
    String name = user.required(attribute);
    if (!components.contains(name)) {
      throw user.fault("unknown component '" + name + "'; " + Names.hint(name, componentNames()));
    }
    return name;
  }

  /** The given components, and all that they encapsulate. */
  Set<String> withDescendants(Collection<String> names) {
    Set<String> found = new LinkedHashSet<>();
    Deque<String> pending = new ArrayDeque<>(names);
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (found.add(name)) {
        pending.addAll(encapsulated.getOrDefault(name, List.of()));
      }
    }
    return found;
  }

  /** Some files give the ontology's term as the id itself, with no RDF. */
  Role role(Element variable) {
    String id = variable.optional("id", "");
    return roles.getOrDefault(id, Role.ofTerm(id));
  }

  private void declare(Element parent) {
    for (Element component : parent.children("component")) {
      if (!components.add(component.identifier())) {
        throw component.fault("a second component '" + component.identifier() + "'; rename one");
      }
    }
  }

  private void readEncapsulation() {
    List<Element> trees = new ArrayList<>(model.children("encapsulation"));
    for (Element group : model.children("group")) {
      if (group.children("relationship_ref").stream()
          .anyMatch(ref -> ref.optional("relationship", "").equals("encapsulation"))) {
        trees.add(group);
      }
    }
    for (Element tree : trees) {
      for (Element parent : tree.descendants("component_ref")) {
        for (Element child : parent.children("component_ref")) {
          encapsulated
              .computeIfAbsent(component(parent, "component"), name -> new ArrayList<>())
              .add(component(child, "component"));
        }
      }
    }
  }

  private void readAnnotations() {
    for (Element description : model.descendants("Description")) {
      String about = description.optional("about", "");
      for (Element is : description.children("is")) {
        String resource = is.optional("resource", "");
        Role role = Role.ofTerm(resource.substring(resource.indexOf('#') + 1));
        if (role != Role.NONE && about.contains("#")) {
          roles.put(about.substring(about.indexOf('#') + 1), role);
        }
      }
    }
  }
}
