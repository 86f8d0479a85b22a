package org.daeti.cell.cellml;

import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.source.ModelUnit;
import org.daeti.cell.source.Variable.Role;

/**
 * A variable of one component. Connected ports are one quantity, each in its own unit; the port
 * that defines it is its source, and gives it its name.
 */
final class Port {
  private final String name;
  private final Element element;
  private final ModelUnit unit;
  private final Role role;
  private List<Port> connected = new ArrayList<>(List.of(this));
  private Port source = this;

  Port(String name, Element element, ModelUnit unit, Role role) {
    this.name = name;
    this.element = element;
    this.unit = unit;
    this.role = role;
  }

  String name() {
    return name;
  }

  Element element() {
    return element;
  }

  ModelUnit unit() {
    return unit;
  }

  /** The annotation of any port of this quantity. */
  Role role() {
    return connected.stream()
        .map(port -> port.role)
        .filter(marked -> marked != Role.NONE)
        .findFirst()
        .orElse(Role.NONE);
  }

  /** All ports of this quantity, this one included. */
  List<Port> connected() {
    return connected;
  }

  Port source() {
    return source;
  }

  boolean isInput() {
    return element.optional("public_interface", "").equals("in")
        || element.optional("private_interface", "").equals("in");
  }

  void connect(Port other, Element mapping) {
    if (unit.factorTo(other.unit).isEmpty()) {
      throw mapping.fault(
          name
              + " in "
              + unit.name()
              + " cannot be converted to "
              + other.name
              + " in "
              + other.unit.name()
              + "; give them units of the same kind, without offsets");
    }
    if (!connected.get(0).equals(other.connected.get(0))) {
      boolean larger = connected.size() >= other.connected.size();
      List<Port> kept = larger ? connected : other.connected;
      List<Port> absorbed = larger ? other.connected : connected;
      kept.addAll(absorbed);
      absorbed.forEach(port -> port.connected = kept);
    }
  }

  void makeSource() {
    connected.forEach(port -> port.source = this);
  }

  /** What the source's value is multiplied by to be in this port's unit. */
  double factor() {
    return source
        .unit
        .factorTo(unit)
        .orElseThrow(() -> element.fault("the units of " + name + " are out of range"));
  }
}
