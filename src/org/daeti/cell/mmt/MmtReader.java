package org.daeti.cell.mmt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.source.Limits;
import org.daeti.cell.source.ModelUnit;
import org.daeti.cell.source.SourceModel;
import org.daeti.cell.source.Variable;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.jspecify.annotations.Nullable;

/** Reads the model and protocol sections of an .mmt file. The script section is never looked at. */
public final class MmtReader {
  /** Starts the metadata that this program adds to the syntax, and that Myokit ignores. */
  static final String OWN_KEYS = "daeti:";

  private static final String BASE = OWN_KEYS + "base";
  private static final String CELL_TYPES = OWN_KEYS + "cell_types";
  private static final String SAFE_STEP = OWN_KEYS + "safe_step";

  private record Initial(Statement statement, Expr value) {}

  private final ExpressionParser parser = new ExpressionParser();
  private final Map<String, Statement> header = new HashMap<>();
  private final Map<String, Initial> initials = new LinkedHashMap<>();
  private final Set<String> components = new HashSet<>();
  private final Set<String> labels = new HashSet<>();
  private final List<Declaration> declarations = new ArrayList<>();
  private final Deque<Declaration> enclosing = new ArrayDeque<>();
  private @Nullable Scope component;

  private MmtReader() {}

  public static SourceModel read(String file, String text) {
    List<Statement> statements = MmtLexer.statements(file, text);
    if (statements.isEmpty() || !statements.get(0).accept("[[model]]")) {
      throw new BadInputException(
          file + ": not a cell model; an .mmt file starts with [[model]], and CellML is XML");
    }
    statements.get(0).expectEnd();
    MmtReader reader = new MmtReader();
    int next = 1;
    for (; next < statements.size() && !statements.get(next).accept("[[protocol]]"); next++) {
      reader.read(statements.get(next));
    }
    List<Statement> events = statements.stream().skip(next + 1L).toList();
    return reader.model(file, events.isEmpty() ? null : Protocol.level(events));
  }

  private void read(Statement in) {
    if (in.peek().startsWith("[[")) {
      throw in.expected("[[protocol]], [[script]] or a component");
    } else if (in.accept("[")) {
      String name = in.name();
      in.expect("]");
      in.expectEnd();
      if (!components.add(name)) {
        throw in.fault("there is already a component [" + name + "]; join or rename them");
      }
      component = new Scope(name, null);
      enclosing.clear();
    } else if (component == null) {
      readHeader(in);
    } else {
      readMember(in, component);
    }
  }

  private void readHeader(Statement in) {
    String key = in.key();
    if (key != null) {
      List<String> own = List.of(BASE, CELL_TYPES, SAFE_STEP);
      if (key.startsWith(OWN_KEYS) && !own.contains(key)) {
        throw in.fault("unknown key '" + key + "'; " + Names.hint(key, own));
      }
      if (header.put(key, in) != null) {
        throw in.fault("'" + key + "' is given twice; remove one");
      }
    } else if (in.peek(1).equals("(")) {
      parser.defineFunction(in);
    } else {
      String name = in.reference();
      in.expect("=");
      if (initials.put(name, new Initial(in, parser.expression(in))) != null) {
        throw in.fault(name + " has two initial values; remove one");
      }
      in.expectEnd();
    }
  }

  private void readMember(Statement in, Scope component) {
    while (!enclosing.isEmpty() && enclosing.peek().indent() >= in.indent()) {
      enclosing.pop();
    }
    Declaration owner = enclosing.peek();
    String key = in.key();
    if (key != null) {
      if (owner != null) {
        owner.readMeta(key, in);
      } else if (key.startsWith(OWN_KEYS)) {
        throw in.fault(
            "'"
                + key
                + "' belongs to no variable; indent it under one, or move it under [[model]]");
      }
    } else if (owner != null && List.of("in", "bind", "label").contains(in.peek())) {
      owner.readClauses(in);
    } else if (owner == null && in.accept("use")) {
      readAliases(in, component);
    } else {
      Declaration declaration =
          new Declaration(in, owner == null ? component : owner.scope(), parser, labels);
      if (owner != null && declaration.isState()) {
        throw in.fault("a state cannot be nested in another variable; remove the indentation");
      }
      if (enclosing.size() >= Limits.NESTING) {
        throw in.fault("variables are nested more than " + Limits.NESTING + " deep; flatten them");
      }
      declarations.add(declaration);
      enclosing.push(declaration);
    }
  }

  private static void readAliases(Statement in, Scope component) {
    do {
      String from = in.name();
      in.expect(".");
      String name = in.name();
      component.alias(in.accept("as") ? in.name() : name, from + "." + name, in);
    } while (in.accept(","));
    in.expectEnd();
  }

  private SourceModel model(String file, @Nullable Expr protocol) {
    Expr pace = protocol == null ? Exprs.ZERO : protocol;
    List<Variable> variables = new ArrayList<>();
    for (Declaration declaration : declarations) {
      Initial initial =
          declaration.isState() ? initials.remove(declaration.scope().fullName()) : null;
      variables.add(declaration.variable(initial == null ? null : initial.value, pace));
    }
    initials.forEach(
        (name, initial) -> {
          throw initial.statement.fault(
              name + " is not a state; remove this value, or write its equation with dot()");
        });
    String types = meta(CELL_TYPES);
    return new SourceModel(
        file,
        meta("name"),
        meta("desc"),
        variables,
        types.isEmpty()
            ? List.of()
            : Arrays.stream(types.split(",", -1)).map(String::strip).toList(),
        safeStep(),
        meta(BASE).isEmpty() ? null : meta(BASE),
        protocol);
  }

  private OptionalDouble safeStep() {
    Statement statement = header.get(SAFE_STEP);
    if (statement == null) {
      return OptionalDouble.empty();
    }
    Statement in = statement.textAsTokens();
    double value = parser.number(in);
    in.expectEnd();
    double step = value * parser.lastUnit().factorTo(ModelUnit.SECOND.times(1e-3)).orElse(0);
    if (!(step > 0 && Double.isFinite(step))) {
      throw in.fault("the safe step is a positive time with its unit, such as 0.02 [ms]");
    }
    return OptionalDouble.of(step);
  }

  private String meta(String key) {
    Statement statement = header.get(key);
    return statement == null ? "" : statement.text();
  }
}
