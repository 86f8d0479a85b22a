package org.daeti.cell.mmt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.daeti.cell.Expr;
import org.daeti.cell.source.ModelUnit;
import org.daeti.cell.source.Variable;
import org.daeti.cell.source.Variable.Role;
import org.jspecify.annotations.Nullable;

/** A variable being read: its equation, then the clauses on its line and below it. */
final class Declaration {
  private final Statement statement;
  private final ExpressionParser parser;
  private final Set<String> labelsInUse;
  private final Scope scope;
  private final boolean isState;
  private final Expr value;
  private final Map<String, Double> byCellType = new LinkedHashMap<>();
  private ModelUnit unit = ModelUnit.UNSTATED;
  private boolean unitDeclared;
  private Role role = Role.NONE;

  Declaration(Statement in, Scope parent, ExpressionParser parser, Set<String> labelsInUse) {
    this.statement = in;
    this.parser = parser;
    this.labelsInUse = labelsInUse;
    isState = in.peek(1).equals("(") && in.accept("dot") && in.accept("(");
    scope = parent.declare(in.name(), in);
    if (isState) {
      in.expect(")");
    }
    in.expect("=");
    value = parser.expression(in);
    if (value instanceof Expr.Num && !isState) {
      unit = parser.lastUnit();
    }
    readClauses(in);
  }

  Scope scope() {
    return scope;
  }

  int indent() {
    return statement.indent();
  }

  boolean isState() {
    return isState;
  }

  /** Reads {@code in}, {@code bind} and {@code label} to the end of a statement. */
  void readClauses(Statement in) {
    if (in.accept("in")) {
      if (unitDeclared) {
        throw in.fault(scope.fullName() + " already has a unit; remove one");
      }
      unit = parser.unit(in);
      unitDeclared = true;
    }
    if (in.accept("bind")) {
      switch (label(in)) {
        case "time" -> role = Role.TIME;
        case "pace" -> role = Role.PACE;
        default -> {} // Inputs of other simulators keep the value that is written.
      }
    }
    if (in.accept("label")) {
      mark(label(in));
    }
    in.expectEnd();
  }

  void readMeta(String key, Statement in) {
    if (key.equals("oxmeta")) {
      mark(in.text());
    } else if (key.startsWith(MmtReader.OWN_KEYS)) {
      Statement text = in.textAsTokens();
      if (byCellType.put(key.substring(MmtReader.OWN_KEYS.length()), parser.number(text)) != null) {
        throw in.fault(key + " is given twice; remove one");
      }
      text.expectEnd();
    }
  }

  Variable variable(@Nullable Expr initial, Expr pace) {
    String name = scope.fullName();
    if (isState && initial == null) {
      throw statement.fault("no initial value; add '" + name + " = ...' under [[model]]");
    }
    if (isState && (role == Role.TIME || role == Role.PACE)) {
      throw statement.fault("a state cannot be bound; bind another variable");
    }
    Expr written = scope.resolve(value, statement);
    Expr bound = role == Role.TIME ? Expr.Input.TIME : role == Role.PACE ? pace : written;
    return new Variable(
        name, statement.place(), bound, isState ? initial : null, unit, role, byCellType);
  }

  private void mark(String term) {
    if (role == Role.NONE) {
      role = Role.ofTerm(term);
    }
  }

  private String label(Statement in) {
    String label = in.name();
    if (!labelsInUse.add(label)) {
      throw in.fault("'" + label + "' already marks another variable; keep it on one");
    }
    return label;
  }
}
