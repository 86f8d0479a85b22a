package org.daeti.cell.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.VariableNames;
import org.daeti.cell.source.Limits;
import org.daeti.cell.source.SourceModel;
import org.daeti.cell.source.Variable;
import org.daeti.cell.source.Variable.Role;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;

/** A model's equations while they are being rewritten, and how they depend on each other. */
final class Equations {
  private final String file;
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  /** Checks that every name is defined, and that no definition rests on itself. */
  Equations(SourceModel source) {
    file = source.file();
    if (source.variables().size() > Limits.VARIABLES) {
      throw fault("more than the limit of " + Limits.VARIABLES + " variables");
    }
    source.variables().forEach(this::put);
    Set<String> used = used();
    for (Variable state : states()) {
      String derivative = Variable.derivativeName(state.name());
      if (used.contains(derivative)) {
        put(Variable.derived(derivative, state.place(), state.value()));
        put(state.withValue(new Expr.Ref(derivative)));
      }
    }
    for (Variable variable : all()) {
      checkNames(variable, variable.value());
      if (variable.initial() != null) {
        checkNames(variable, variable.initial());
      }
    }
    definitions();
  }

  Variable get(String name) {
    return requireNonNull(variables.get(name), name);
  }

  /** The variable that a user means. */
  Variable named(String typed) {
    return get(VariableNames.resolve(file, typed, List.copyOf(variables.keySet())));
  }

  boolean has(String name) {
    return variables.containsKey(name);
  }

  void put(Variable variable) {
    variables.put(variable.name(), variable);
  }

  List<Variable> all() {
    return List.copyOf(variables.values());
  }

  List<Variable> states() {
    return variables.values().stream().filter(Variable::isState).toList();
  }

  List<Variable> withRole(Role role) {
    return variables.values().stream().filter(variable -> variable.role() == role).toList();
  }

  void mapLeaves(UnaryOperator<Expr> replacement) {
    variables.replaceAll((name, old) -> old.withValue(Exprs.mapLeaves(old.value(), replacement)));
  }

  /** Replaces a variable, and drops the definitions that served only its old equation. */
  void replace(Variable variable) {
    Set<String> orphans = upstream(get(variable.name()).value());
    put(variable);
    orphans.removeIf(name -> get(name).isState() || name.equals(variable.name()));
    List<Expr> kept =
        all().stream()
            .filter(other -> !orphans.contains(other.name()))
            .map(Variable::value)
            .toList();
    orphans.removeAll(upstream(kept));
    variables.keySet().removeAll(orphans);
  }

  /** The variables that an expression is computed from, back to the states. */
  Set<String> upstream(Expr expr) {
    return upstream(List.of(expr));
  }

  private Set<String> upstream(Collection<Expr> exprs) {
    Set<String> found = new LinkedHashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(exprs);
    while (!pending.isEmpty()) {
      for (String name : Exprs.names(pending.pop())) {
        if (found.add(name) && !get(name).isState()) {
          pending.add(get(name).value());
        }
      }
    }
    return found;
  }

  /** The variables that pass a test, and the definitions computed from them. */
  Set<String> downstream(Predicate<Variable> source) {
    Set<String> found = new HashSet<>();
    states().stream().filter(source).forEach(state -> found.add(state.name()));
    for (Variable variable : definitions()) {
      if (source.test(variable) || uses(variable.value(), found)) {
        found.add(variable.name());
      }
    }
    return found;
  }

  /** The variables that follow the clock or the pacing protocol. */
  Set<String> timed() {
    return downstream(variable -> variable.role() == Role.TIME || variable.role() == Role.PACE);
  }

  /** The variables that are not constant. */
  Set<String> varying() {
    Set<String> varying = timed();
    varying.addAll(downstream(Variable::isState));
    return varying;
  }

  static boolean uses(Expr expr, Set<String> names) {
    return Exprs.names(expr).stream().anyMatch(names::contains);
  }

  /** The value of every variable at time 0, if the states have the given values or else 0. */
  Map<String, Double> values(Map<String, Double> states) {
    Map<String, Double> values = new HashMap<>(states);
    for (Variable variable : definitions()) {
      values.put(variable.name(), value(variable.value(), values));
    }
    return values;
  }

  static double value(Expr expr, Map<String, Double> values) {
    return Exprs.evaluate(
        expr, leaf -> leaf instanceof Expr.Ref ref ? values.getOrDefault(ref.name(), 0.0) : 0);
  }

  /** All but the states, each after those that it uses and otherwise in the file's order. */
  List<Variable> definitions() {
    Map<String, Variable> sorted = new LinkedHashMap<>();
    Deque<Variable> path = new ArrayDeque<>();
    Map<String, Iterator<String>> open = new HashMap<>();
    for (Variable root : variables.values()) {
      if (!root.isState() && !sorted.containsKey(root.name())) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        Variable top = path.peek();
        Iterator<String> names =
            open.computeIfAbsent(top.name(), name -> Exprs.names(top.value()).iterator());
        if (!names.hasNext()) {
          sorted.put(top.name(), path.pop());
          continue;
        }
        Variable next = get(names.next());
        if (!next.isState() && !sorted.containsKey(next.name())) {
          if (open.containsKey(next.name())) {
            throw loop(next, path);
          }
          path.push(next);
        }
      }
    }
    return List.copyOf(sorted.values());
  }

  BadInputException fault(String problem) {
    return new BadInputException(file + ": " + problem);
  }

  private Set<String> used() {
    Set<String> used = new HashSet<>();
    variables.values().forEach(variable -> used.addAll(Exprs.names(variable.value())));
    return used;
  }

  private void checkNames(Variable user, Expr expr) {
    for (String name : Exprs.names(expr)) {
      if (!variables.containsKey(name)) {
        throw user.fault(
            name.endsWith(")")
                ? name + " is the derivative of something that is not a state; check the name"
                : "unknown variable '" + name + "'; " + Names.hint(name, variables.keySet()));
      }
    }
  }

  private static BadInputException loop(Variable start, Deque<Variable> path) {
    List<String> names = new ArrayList<>();
    path.descendingIterator().forEachRemaining(variable -> names.add(variable.name()));
    return start.fault(
        "algebraic loops are not supported: "
            + String.join(" needs ", names.subList(names.indexOf(start.name()), names.size()))
            + " needs "
            + start.name()
            + "; solve for one of them, or make it a state");
  }
}
