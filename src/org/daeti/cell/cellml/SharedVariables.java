package org.daeti.cell.cellml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.cellml.MathMl.Target;
import org.daeti.cell.source.Limits;
import org.daeti.cell.source.Variable;
import org.daeti.cell.source.Variable.Role;
import org.jspecify.annotations.Nullable;

/** Turns connected components into one variable for each quantity. */
final class SharedVariables {
  private record Equation(Target target, Element value, MathMl math) {}

  private final Map<Port, Component> owners = new LinkedHashMap<>();
  private final Map<Port, Equation> equations = new HashMap<>();
  private final Limits limits = new Limits();
  private @Nullable Port time;

  private SharedVariables() {}

  static List<Variable> of(List<Component> components) {
    SharedVariables quantities = new SharedVariables();
    for (Component component : components) {
      component.ports().forEach(port -> quantities.owners.put(port, component));
      MathMl math = new MathMl(component);
      component.equations().forEach(element -> quantities.add(MathMl.content(element), math));
    }
    return quantities.variables();
  }

  private void add(Element element, MathMl math) {
    List<Element> sides = MathMl.operands(element);
    if (!MathMl.operator(element).equals("eq") || sides.size() != 2) {
      throw element.fault("expected an equation: an <apply> of <eq/> to two sides");
    }
    Target left = math.target(sides.get(0));
    Target target = left == null ? math.target(sides.get(1)) : left;
    if (target == null) {
      throw element.fault(
          "implicit equations are not supported; put one variable or derivative alone on the left");
    }
    Equation equation = new Equation(target, sides.get(left == null ? 0 : 1), math);
    if (equations.put(target.variable(), equation) != null) {
      throw element.fault(
          "a second equation for "
              + target.variable().name()
              + "; simultaneous equations are not supported, so give each variable one");
    }
    Port bound = target.time();
    if (bound != null) {
      if (time != null && !time.connected().contains(bound)) {
        throw element.fault(
            "derivatives by both " + time.name() + " and " + bound.name() + "; connect the two");
      }
      time = bound;
    }
  }

  private List<Variable> variables() {
    for (Port port : owners.keySet()) {
      if (port.connected().get(0).equals(port)) {
        source(port.connected()).makeSource();
      }
    }
    Map<String, Port> undefined = new HashMap<>();
    List<Variable> variables = new ArrayList<>();
    for (Port port : owners.keySet()) {
      if (port.source().equals(port)) {
        Variable variable = variable(port);
        if (variable == null) {
          undefined.put(port.name(), port);
        } else {
          variables.add(variable);
        }
      }
    }
    for (Variable variable : variables) {
      for (String name : Exprs.names(variable.value())) {
        Port port = undefined.get(name);
        if (port != null) {
          throw port.element()
              .fault(
                  name
                      + " is used by "
                      + variable.name()
                      + " but has no value; give it an initial_value, an equation or a connection");
        }
      }
    }
    return variables;
  }

  /** The port with the equation, or else with the value, or else one that is no input. */
  private Port source(List<Port> connected) {
    List<Port> defined = connected.stream().filter(equations::containsKey).toList();
    List<Port> claims = defined.isEmpty() ? withInitialValue(connected) : defined;
    if (claims.size() > 1) {
      throw claims
          .get(1)
          .element()
          .fault(
              claims.get(0).name()
                  + " and "
                  + claims.get(1).name()
                  + " are connected and both defined; remove one definition");
    }
    return claims.stream()
        .findFirst()
        .or(() -> connected.stream().filter(port -> !port.isInput()).findFirst())
        .orElse(connected.get(0));
  }

  private @Nullable Variable variable(Port port) {
    Equation equation = equations.get(port);
    if (time != null && time.source().equals(port)) {
      if (equation != null) {
        throw equation.value.fault(port.name() + " is the time, so it cannot have an equation");
      }
      return variable(port, port.element(), Expr.Input.TIME, null, Role.TIME);
    }
    Expr initial = initialValue(port);
    if (equation == null) {
      return initial == null ? null : variable(port, port.element(), initial, null, port.role());
    }
    Expr value = limits.admit(equation.math.read(equation.value), equation.value.place());
    Port bound = equation.target.time();
    if (bound == null) {
      return variable(port, equation.value, value, null, port.role());
    }
    if (initial == null) {
      throw port.element().fault(port.name() + " is a state; give it an initial_value");
    }
    return variable(
        port, equation.value, Exprs.scaled(value, bound.factor()), initial, port.role());
  }

  private static Variable variable(
      Port port, Element where, Expr value, @Nullable Expr initial, Role role) {
    return new Variable(port.name(), where.place(), value, initial, port.unit(), role, Map.of());
  }

  /** In the source's unit, from whichever port has it. It may name another variable. */
  private @Nullable Expr initialValue(Port source) {
    List<Port> given = withInitialValue(source.connected());
    if (given.isEmpty()) {
      return null;
    }
    Port port = given.contains(source) ? source : given.get(0);
    String text = port.element().required("initial_value");
    Component owner = owners.get(port);
    if (owner == null || !text.matches("[A-Za-z_]\\w*")) {
      return new Expr.Num(port.element().number(text) / port.factor());
    }
    Port named = owner.port(text, port.element());
    return Exprs.scaled(
        MathMl.value(named), named.unit().factorTo(port.unit()).orElse(1) / port.factor());
  }

  private static List<Port> withInitialValue(List<Port> ports) {
    return ports.stream().filter(port -> port.element().optional("initial_value") != null).toList();
  }
}
