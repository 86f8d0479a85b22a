package org.daeti.cell.library;

import static java.util.Objects.requireNonNull;
import static org.daeti.cell.Expr.apply;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.Op;
import org.daeti.cell.VariableNames;
import org.daeti.cell.source.Unit;
import org.daeti.cell.source.Variable;
import org.daeti.cell.source.Variable.Role;
import org.jspecify.annotations.Nullable;

/** Finds the membrane potential, and makes it a state in mV. */
final class Potential {
  private static final Unit MILLIVOLT = Unit.VOLT.times(1e-3);
  private static final Pattern USUAL_NAME = Pattern.compile("(?i)v|[ve]_?m|v_?mem(brane)?|voltage");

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

  /** Simplified models compute V = a + b u from a state u. Makes V the state, and u follow it. */
  private static void makeState(Equations equations, Variable potential) {
    List<Variable> states =
        equations.upstream(potential.value()).stream()
            .map(equations::get)
            .filter(Variable::isState)
            .toList();
    Optional<Expr> slope =
        states.size() == 1 && !equations.timed().contains(potential.name())
            ? Slope.of(potential.value(), states.get(0).name(), equations)
            : Optional.empty();
    if (slope.isEmpty()) {
      throw potential.fault(
          "the membrane potential "
              + potential.name()
              + " is clamped or computed from other variables, which is not supported;"
              + " use a form of the model that has an equation for dV/dt");
    }
    Variable u = states.get(0);
    Map<String, Double> atZero = equations.values(Map.of());
    double a = Equations.value(potential.value(), atZero);
    double b = Equations.value(slope.get(), atZero);
    Expr shifted = apply(Op.SUBTRACT, new Expr.Ref(potential.name()), new Expr.Num(a));
    equations.replace(
        potential.withEquation(Exprs.scaled(u.value(), b), new Expr.Num(a + b * initial(u))));
    equations.put(u.withEquation(apply(Op.DIVIDE, shifted, new Expr.Num(b)), null));
  }

  /** A potential without a dimension is taken as it stands. */
  private static double toMillivolts(Variable potential) {
    Unit unit = potential.unit();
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
