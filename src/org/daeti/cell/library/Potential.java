package org.daeti.cell.library;

import static java.util.Objects.requireNonNull;
import static org.daeti.cell.Expr.apply;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.Op;
import org.daeti.cell.VariableNames;
import org.daeti.cell.source.ModelUnit;
import org.daeti.cell.source.Variable;
import org.daeti.cell.source.Variable.Role;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Finds the membrane potential, and makes it a state in mV. */
final class Potential {
  private static final ModelUnit MILLIVOLT = ModelUnit.VOLT.times(1e-3);
  private static final Pattern USUAL_NAME = Pattern.compile("(?i)v|[ve]_?m|v_?mem(brane)?|voltage");

  /** Of a potential that is a sum of states. */
  private static final int MAX_TERMS = 50;

  private Potential() {}

  /** Returns the potential's name. Initial values must be numbers by now. */
  static String normalise(Equations equations, @Nullable String choice) {
    Variable found = choice == null ? find(equations) : equations.named(choice);
    if (!found.isState()) {
      makeState(equations, found);
    }
    String name = found.name();
    double toMillivolts = toMillivolts(found);
    equations.mapLeaves(
        leaf -> leaf.equals(new Expr.Ref(name)) ? Exprs.scaled(leaf, 1 / toMillivolts) : leaf);
    Variable state = equations.get(name);
    equations.put(
        state.withEquation(
            Exprs.scaled(state.value(), toMillivolts),
            new Expr.Num(initial(state) * toMillivolts)));
    return name;
  }

  /** Tries ever weaker evidence, and stops at the first kind that any variable shows. */
  private static Variable find(Equations equations) {
    Predicate<Variable> inVolts = variable -> variable.unit().factorTo(MILLIVOLT).isPresent();
    Predicate<Variable> named =
        variable -> USUAL_NAME.matcher(VariableNames.shortName(variable.name())).matches();
    List<Predicate<Variable>> evidence =
        List.of(
            variable -> variable.role() == Role.POTENTIAL,
            inVolts.and(Variable::isState).and(named),
            inVolts.and(Variable::isState),
            inVolts.and(named).and(variable -> !(variable.value() instanceof Expr.Num)),
            named.and(Variable::isState).and(variable -> variable.unit().name().isEmpty()));
    List<Variable> candidates = equations.states();
    if (candidates.isEmpty()) {
      throw equations.fault("the model has no differential equations");
    }
    for (Predicate<Variable> test : evidence) {
      List<Variable> matches = equations.all().stream().filter(test).toList();
      if (matches.size() == 1) {
        return matches.get(0);
      }
      if (!matches.isEmpty()) {
        candidates = matches;
        break;
      }
    }
    throw equations.fault(
        "cannot tell which variable is the membrane potential; choose it with "
            + ModelHints.POTENTIAL_SETTING
            + " from: "
            + candidates.stream().map(Variable::name).collect(Collectors.joining(", ")));
  }

  /**
   * For V = a + b u + c w + ..., where u and w are states. Simplified models scale one normalised
   * state so, which then follows V. Charge-conserving ones sum their ions, which stay states.
   */
  private static void makeState(Equations equations, Variable potential) {
    List<Variable> states =
        equations.upstream(potential.value()).stream()
            .map(equations::get)
            .filter(Variable::isState)
            .toList();
    if (states.isEmpty()
        || states.size() > MAX_TERMS
        || equations.timed().contains(potential.name())) {
      throw unsupported(potential);
    }
    List<Expr> slopes =
        states.stream()
            .map(
                u ->
                    Slope.of(potential.value(), u.name(), equations)
                        .orElseThrow(() -> unsupported(potential)))
            .toList();
    Map<String, Double> start =
        equations.values(
            states.stream().collect(Collectors.toMap(Variable::name, Potential::initial)));
    Expr initial = new Expr.Num(Equations.value(potential.value(), start));
    if (states.size() > 1) {
      Expr rate =
          IntStream.range(0, states.size())
              .mapToObj(i -> apply(Op.MULTIPLY, slopes.get(i), states.get(i).value()))
              .reduce((sum, term) -> apply(Op.ADD, sum, term))
              .orElseThrow();
      equations.replace(potential.withEquation(rate, initial));
      return;
    }
    for (String name : equations.upstream(potential.value())) {
      Variable input = equations.get(name);
      if (!input.byCellType().isEmpty()) {
        throw input.fault(
            name
                + " cannot differ by cell type, since "
                + potential.name()
                + " is computed from it; use a form of the model that has an equation for dV/dt");
      }
    }
    Variable u = states.get(0);
    double a = Equations.value(potential.value(), equations.values(Map.of()));
    double b = Equations.value(slopes.get(0), start);
    Expr shifted = apply(Op.SUBTRACT, new Expr.Ref(potential.name()), new Expr.Num(a));
    equations.replace(potential.withEquation(Exprs.scaled(u.value(), b), initial));
    equations.put(u.withEquation(apply(Op.DIVIDE, shifted, new Expr.Num(b)), null));
  }

  private static BadInputException unsupported(Variable potential) {
    return potential.fault(
        "the membrane potential "
            + potential.name()
            + " is clamped, or is not linear in the states, which is not supported;"
            + " use a form of the model that has an equation for dV/dt");
  }

  /** A potential without a dimension is taken as it stands. */
  private static double toMillivolts(Variable potential) {
    ModelUnit unit = potential.unit();
    double factor =
        unit.powers().isEmpty()
            ? 1
            : unit.factorTo(MILLIVOLT)
                .orElseThrow(
                    () ->
                        potential.fault(
                            potential.name()
                                + " is in "
                                + unit.name()
                                + ", so it cannot be the membrane potential; choose that with "
                                + ModelHints.POTENTIAL_SETTING));
    if (factor != 1 && !potential.byCellType().isEmpty()) {
      throw potential.fault("a potential that differs by cell type must be in mV");
    }
    return factor;
  }

  static double initial(Variable state) {
    return Equations.value(requireNonNull(state.initial()), Map.of());
  }
}
