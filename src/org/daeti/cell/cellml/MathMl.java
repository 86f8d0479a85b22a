package org.daeti.cell.cellml;

import static java.util.Objects.requireNonNull;
import static org.daeti.cell.Expr.apply;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.Op;
import org.daeti.cell.source.Functions;
import org.daeti.cell.source.Variable;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads the content MathML of one component, in the units of that component's variables. */
final class MathMl {
  /** A variable, or its derivative with respect to {@code time}. */
  record Target(Port variable, @Nullable Port time) {}

  private static final Set<String> ANY_NUMBER =
      Set.of("plus", "times", "and", "or", "xor", "min", "max");
  private static final Set<String> CHAINED = Set.of("eq", "lt", "leq", "gt", "geq");
  private static final Set<String> QUALIFIERS = Set.of("degree", "logbase", "bvar");

  private final Component component;

  MathMl(Component component) {
    this.component = component;
  }

  /** An element without the wrapper that annotates it. */
  static Element content(Element element) {
    return element.name().equals("semantics") && !element.children().isEmpty()
        ? content(element.children().get(0))
        : element;
  }

  static String operator(Element element) {
    return element.name().equals("apply") && !element.children().isEmpty()
        ? element.children().get(0).name()
        : "";
  }

  static List<Element> operands(Element apply) {
    return apply.children().stream()
        .skip(1)
        .filter(child -> !QUALIFIERS.contains(child.name()))
        .map(MathMl::content)
        .toList();
  }

  /** Null for anything but a variable or a derivative. */
  @Nullable Target target(Element element) {
    if (element.name().equals("ci")) {
      return new Target(port(element), null);
    }
    if (!operator(element).equals("diff")) {
      return null;
    }
    List<Element> operands = operands(element);
    List<Element> bound =
        element.children("bvar").stream().flatMap(b -> b.children("ci").stream()).toList();
    if (bound.size() != 1 || operands.size() != 1 || !operands.get(0).name().equals("ci")) {
      throw element.fault("<diff> needs one variable, and one <bvar>");
    }
    for (Element degree : element.descendants("degree")) {
      if (!only(degree).equals(Exprs.ONE)) {
        throw degree.fault("higher derivatives are not supported; write them with more states");
      }
    }
    return new Target(port(operands.get(0)), port(bound.get(0)));
  }

  static Expr value(Port port) {
    return Exprs.scaled(new Expr.Ref(port.source().name()), port.factor());
  }

  Expr read(Element wrapped) {
    Element element = content(wrapped);
    Target target = target(element);
    if (target != null) {
      Port variable = target.variable;
      return target.time == null
          ? value(variable)
          : Exprs.scaled(
              new Expr.Ref(Variable.derivativeName(variable.source().name())),
              variable.factor() / target.time.factor());
    }
    return switch (element.name()) {
      case "apply" -> operation(element);
      case "piecewise" -> piecewise(element);
      case "cn" -> new Expr.Num(number(element));
      case "pi" -> new Expr.Num(Math.PI);
      case "exponentiale" -> new Expr.Num(Math.E);
      case "infinity" -> new Expr.Num(Double.POSITIVE_INFINITY);
      case "notanumber" -> new Expr.Num(Double.NaN);
      case "true" -> Exprs.ONE;
      case "false" -> Exprs.ZERO;
      default -> throw element.fault("MathML's <" + element.name() + "> is not supported");
    };
  }

  private Expr operation(Element apply) {
    String operator = operator(apply);
    List<Expr> args = new ArrayList<>();
    for (Element operand : operands(apply)) {
      args.add(read(operand));
    }
    Expr result = null;
    if (ANY_NUMBER.contains(operator) && !args.isEmpty()) {
      result = args.stream().reduce((a, b) -> binary(operator, a, b)).orElseThrow();
    } else if (args.size() == 1) {
      result = unary(apply, operator, args.get(0));
    } else if (args.size() == 2) {
      result = Functions.binary(operator, args.get(0), args.get(1));
    } else if (CHAINED.contains(operator) && !args.isEmpty()) {
      result = binary(operator, args.get(0), args.get(1));
      for (int i = 2; i < args.size(); i++) {
        result = apply(Op.AND, result, binary(operator, args.get(i - 1), args.get(i)));
      }
    }
    if (result == null) {
      throw unsupported(apply, operator, args.size());
    }
    return result;
  }

  private @Nullable Expr unary(Element apply, String operator, Expr x) {
    return switch (operator) {
      case "minus" -> Functions.negated(x);
      case "log" -> Functions.logarithm(x, qualifier(apply, "logbase", 10));
      case "root" -> {
        Expr degree = qualifier(apply, "degree", 2);
        yield degree instanceof Expr.Num number && number.value() == 2
            ? apply(Op.SQRT, x)
            : apply(Op.POWER, x, apply(Op.DIVIDE, Exprs.ONE, degree));
      }
      default -> Functions.unary(operator, x);
    };
  }

  private Expr piecewise(Element piecewise) {
    List<Expr> parts = new ArrayList<>();
    Expr otherwise = Exprs.ZERO;
    for (Element child : piecewise.children()) {
      if (child.name().equals("otherwise")) {
        otherwise = only(child);
      } else if (child.name().equals("piece") && child.children().size() == 2) {
        parts.add(read(child.children().get(1)));
        parts.add(read(child.children().get(0)));
      } else {
        throw child.fault("expected <otherwise>, or a <piece> with a value and a condition");
      }
    }
    parts.add(otherwise);
    return Functions.piecewise(parts);
  }

  private static double number(Element cn) {
    String type = cn.optional("type", "real");
    String[] parts = cn.text().split("\\s*\\|\\s*", -1);
    if (cn.optional("base", "10").equals("10")) {
      if (parts.length == 1 && List.of("real", "integer", "double").contains(type)) {
        return cn.number(parts[0]);
      } else if (parts.length == 2 && type.equals("e-notation")) {
        return cn.number(parts[0] + "e" + parts[1]);
      } else if (parts.length == 2 && type.equals("rational")) {
        return cn.number(parts[0]) / cn.number(parts[1]);
      }
    }
    throw cn.fault("this <cn> of type " + type + " is not supported; write a decimal number");
  }

  private Expr qualifier(Element apply, String name, double otherwise) {
    List<Element> given = apply.children(name);
    return given.isEmpty() ? new Expr.Num(otherwise) : only(given.get(0));
  }

  private Expr only(Element parent) {
    if (parent.children().size() != 1) {
      throw parent.fault("<" + parent.name() + "> must hold one expression");
    }
    return read(parent.children().get(0));
  }

  private Port port(Element ci) {
    return component.port(ci.text(), ci);
  }

  private static Expr binary(String operator, Expr a, Expr b) {
    return requireNonNull(Functions.binary(operator, a, b));
  }

  private static BadInputException unsupported(Element apply, String operator, int operands) {
    return apply.fault(
        operator.isEmpty()
            ? "this <apply> is empty"
            : "MathML's <" + operator + "> with " + operands + " operands is not supported");
  }
}
