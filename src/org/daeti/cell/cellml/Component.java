package org.daeti.cell.cellml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.input.Names;

/** An instance of a component: one that is imported twice has two. */
final class Component {
  private final String name;
  private final Element element;
  private final Map<String, Port> ports = new LinkedHashMap<>();

  Component(String name, Element element, CellmlFile document) {
    this.name = name;
    this.element = element;
    for (Element child : element.children()) {
      if (child.name().equals("reaction") || child.name().equals("reset")) {
        throw child.fault(
            "<"
                + child.name()
                + "> is not supported; use a form of the model with equations alone");
      }
    }
    UnitTable units = new UnitTable(element, document.units());
    for (Element variable : element.children("variable")) {
      String id = variable.identifier();
      Port port = new Port(name + "." + id, variable, units.of(variable), document.role(variable));
      if (ports.put(id, port) != null) {
        throw variable.fault("'" + id + "' is declared twice in " + name + "; remove one");
      }
    }
  }

  Collection<Port> ports() {
    return ports.values();
  }

  Port port(String variable, Element user) {
    Port port = ports.get(variable);
    if (port == null) {
      throw user.fault(
          name + " has no variable '" + variable + "'; " + Names.hint(variable, ports.keySet()));
    }
    return port;
  }

  List<Element> equations() {
    return element.children("math").stream().flatMap(math -> math.children().stream()).toList();
  }
}
