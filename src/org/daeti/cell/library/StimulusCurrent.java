package org.daeti.cell.library;

import static org.daeti.cell.Expr.apply;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.Op;
import org.daeti.cell.VariableNames;
import org.daeti.cell.source.Variable;
import org.daeti.cell.source.Variable.Role;
import org.jspecify.annotations.Nullable;

/**
 * Finds a model's stimulus current, and connects the simulation's stimulus in its place.
 *
 * <p>If dV/dt = g I + ..., the current I becomes stimulus / g. That gives it the file's sign and
 * unit, be it per cell, area or capacitance, without trusting any declared unit, and carries it
 * into the concentrations that the file lets it change.
 */
final class StimulusCurrent {
  /** Each costs a pass over the model, and no published one has more than a few. */
  private static final int MAX_CANDIDATES = 50;

  private static final Pattern USUAL_NAME = Pattern.compile("(?i)i_?(st|stim|stimulus|app|ext)");

  private final Equations equations;
  private final String potential;
  private final Set<String> timed;
  private final Set<String> stateful;

  /** The variables that depend on time alone and add to dV/dt. */
  private final List<String> injected;

  private final @Nullable String current;

  StimulusCurrent(Equations equations, String potential, @Nullable String choice) {
    this.equations = equations;
    this.potential = potential;
    nameInlinePulses();
    timed = equations.timed();
    stateful = equations.downstream(Variable::isState);
    injected = injected();
    current = choice == null ? find() : chosen(equations.named(choice));
  }

  /** Silences all of the file's own stimulation. */
  void replaceOwn() {
    Optional<Expr> gain = current == null ? Optional.empty() : gain(current);
    Set<String> silenced = new LinkedHashSet<>(injected);
    equations.withRole(Role.PACE).forEach(pace -> silenced.add(pace.name()));
    if (current != null) {
      silenced.add(current);
    }
    if (current != null && gain.isPresent()) {
      // What is computed from the current goes on carrying it.
      silenced.removeAll(equations.downstream(variable -> variable.name().equals(current)));
      connect(current, gain.get());
    } else {
      addToPotential();
    }
    for (String name : silenced) {
      if (equations.has(name)) {
        equations.replace(equations.get(name).withValue(Exprs.ZERO));
      }
    }
  }

  /**
   * Keeps the file's stimulation. Where it is a current that depends on time alone, it moves to the
   * variable {@link OwnStimulus#NAME}, from which a simulation can deliver it with exact edges.
   */
  void keepOwn() {
    Optional<Expr> gain =
        current == null || stateful.contains(current) ? Optional.empty() : gain(current);
    if (current == null || gain.isEmpty()) {
      addToPotential();
      return;
    }
    Variable own = equations.get(current);
    equations.put(
        Variable.derived(
            OwnStimulus.NAME, own.place(), apply(Op.MULTIPLY, gain.get(), own.value())));
    connect(current, gain.get());
  }

  private void connect(String name, Expr gain) {
    equations.replace(equations.get(name).withValue(apply(Op.DIVIDE, Expr.Input.STIMULUS, gain)));
  }

  private void addToPotential() {
    Variable state = equations.get(potential);
    equations.put(state.withValue(apply(Op.ADD, state.value(), Expr.Input.STIMULUS)));
  }

  private Optional<Expr> gain(String name) {
    return Slope.of(equations.get(potential).value(), name, equations);
  }

  private String chosen(Variable choice) {
    if (choice.isState() || gain(choice.name()).isEmpty()) {
      throw choice.fault(
          choice.name()
              + " is not a current that adds to the derivative of "
              + potential
              + ", so it cannot be the stimulus"
              + (injected.isEmpty() ? "" : "; choose from: " + String.join(", ", injected)));
    }
    return choice.name();
  }

  private @Nullable String find() {
    List<String> marked =
        equations.withRole(Role.STIMULUS).stream()
            .filter(variable -> !variable.isState())
            .map(Variable::name)
            .toList();
    List<String> candidates =
        !marked.isEmpty() ? marked : !injected.isEmpty() ? injected : namedConstants();
    if (candidates.size() > 1) {
      throw equations.fault(
          "cannot tell which current is the stimulus; choose it with "
              + ModelHints.STIMULUS_SETTING
              + " from: "
              + String.join(", ", candidates));
    }
    return candidates.isEmpty() ? null : candidates.get(0);
  }

  /** A file may leave its stimulus as a constant, for a simulator to drive. */
  private List<String> namedConstants() {
    return feedingPotential().stream()
        .map(Variable::name)
        .filter(name -> USUAL_NAME.matcher(VariableNames.shortName(name)).matches())
        .filter(name -> !stateful.contains(name) && !timed.contains(name))
        .limit(MAX_CANDIDATES)
        .filter(name -> gain(name).isPresent())
        .toList();
  }

  private List<String> injected() {
    Set<String> met = new LinkedHashSet<>();
    for (Variable user : feedingPotential()) {
      if (stateful.contains(user.name())) {
        Exprs.names(user.value()).stream().filter(this::isWaveform).forEach(met::add);
      }
    }
    if (met.size() > MAX_CANDIDATES) {
      throw equations.fault(
          "more than the limit of " + MAX_CANDIDATES + " functions of time act on " + potential);
    }
    return met.stream()
        .filter(name -> gain(name).isPresent())
        .map(this::source)
        .distinct()
        .toList();
  }

  /**
   * Steps back over a rescaling, such as from pA to pA/pF, when other equations use the current
   * before it; they would lose the stimulus otherwise.
   */
  private String source(String name) {
    List<String> inputs =
        Exprs.names(equations.get(name).value()).stream().filter(timed::contains).toList();
    if (inputs.size() != 1 || !isWaveform(inputs.get(0))) {
      return name;
    }
    String input = inputs.get(0);
    long users =
        equations.all().stream().filter(user -> Exprs.names(user.value()).contains(input)).count();
    return users > 1 && gain(input).isPresent() ? input : name;
  }

  private boolean isWaveform(String name) {
    return timed.contains(name)
        && !stateful.contains(name)
        && equations.get(name).role() != Role.TIME;
  }

  /** Gives a name to each function of time that is written inside the equation of a current. */
  private void nameInlinePulses() {
    Set<String> states = equations.downstream(Variable::isState);
    Set<String> clocks = new LinkedHashSet<>();
    equations.withRole(Role.TIME).forEach(time -> clocks.add(time.name()));
    for (Variable user : feedingPotential()) {
      if (states.contains(user.name())) {
        equations.put(user.withValue(named(user.value(), user, states, clocks)));
      }
    }
  }

  private Expr named(Expr expr, Variable user, Set<String> states, Set<String> clocks) {
    if (!(expr instanceof Expr.Apply apply) || !Equations.uses(expr, clocks)) {
      return expr;
    }
    if (Equations.uses(expr, states)) {
      List<Expr> args = new ArrayList<>();
      for (Expr arg : apply.args()) {
        args.add(named(arg, user, states, clocks));
      }
      return new Expr.Apply(apply.op(), List.copyOf(args));
    }
    int number = 1;
    while (equations.has(user.name() + ".pulse" + number) && number <= MAX_CANDIDATES) {
      number++;
    }
    String name = user.name() + ".pulse" + number;
    if (equations.has(name)) {
      return expr;
    }
    equations.put(Variable.derived(name, user.place(), expr));
    return new Expr.Ref(name);
  }

  private List<Variable> feedingPotential() {
    List<Variable> feeding = new ArrayList<>(List.of(equations.get(potential)));
    equations.upstream(feeding.get(0).value()).stream()
        .map(equations::get)
        .filter(variable -> !variable.isState())
        .forEach(feeding::add);
    return feeding;
  }
}
