package org.daeti.cell.mmt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.source.Variable;
import org.daeti.input.Names;
import org.jspecify.annotations.Nullable;

/** The names that a component or a variable declares. Its equations also see its parents' names. */
final class Scope {
  private final String fullName;
  private final @Nullable Scope parent;
  private final Map<String, String> members = new LinkedHashMap<>();

  Scope(String fullName, @Nullable Scope parent) {
    this.fullName = fullName;
    this.parent = parent;
  }

  String fullName() {
    return fullName;
  }

  /** Declares a variable, and returns its own scope. */
  Scope declare(String name, Statement where) {
    alias(name, fullName + "." + name, where);
    return new Scope(fullName + "." + name, this);
  }

  void alias(String name, String target, Statement where) {
    if (members.putIfAbsent(name, target) != null) {
      throw where.fault("'" + name + "' is declared twice in " + fullName + "; rename one");
    }
  }

  /** The expression with full names. Those that were written in full are checked later. */
  Expr resolve(Expr expr, Statement where) {
    return Exprs.mapLeaves(
        expr,
        leaf -> leaf instanceof Expr.Ref ref ? new Expr.Ref(resolve(ref.name(), where)) : leaf);
  }

  private String resolve(String name, Statement where) {
    if (name.endsWith(")")) {
      String state = name.substring(name.indexOf('(') + 1, name.length() - 1);
      return Variable.derivativeName(resolve(state, where));
    }
    if (name.contains(".")) {
      return name;
    }
    for (Scope scope = this; scope != null; scope = scope.parent) {
      String found = scope.members.get(name);
      if (found != null) {
        return found;
      }
    }
    List<String> visible = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.parent) {
      visible.addAll(scope.members.keySet());
    }
    throw where.fault("unknown variable '" + name + "'; " + Names.hint(name, visible));
  }
}
