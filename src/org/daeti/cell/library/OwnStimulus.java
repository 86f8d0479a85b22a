package org.daeti.cell.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.daeti.cell.CellModel;
import org.daeti.cell.CellModel.Definition;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.Pulse;
import org.daeti.input.BadInputException;

/**
 * Turns the stimulus that a file writes as a function of time into rectangular pulses. Interval
 * arithmetic proves the function constant over long stretches, so no pulse is too short to be
 * found. Where it varies smoothly it becomes a staircase.
 */
public final class OwnStimulus {
  /** The variable that holds the function, in pA/pF. No file can use this name. */
  static final String NAME = "stimulus()";

  private static final double EDGE_MS = 1e-9;
  private static final double STAIR_MS = 0.01;
  private static final int MAX_PULSES = 1_000_000;

  private final Map<String, Range> values = new HashMap<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Pulse> pulses = new ArrayList<>();
  private final String modelName;
  private double since;
  private double level;

  private OwnStimulus(CellModel model) {
    modelName = model.name();
    model.parameters().forEach(p -> values.put(p.name(), Range.of(p.value())));
    Set<String> needed = new HashSet<>(Set.of(NAME));
    for (int i = model.definitions().size() - 1; i >= 0; i--) {
      Definition definition = model.definitions().get(i);
      if (needed.contains(definition.name())) {
        needed.addAll(Exprs.names(definition.value()));
        definitions.add(0, definition);
      }
    }
  }

  /** The pulses, in order, of a model from {@link CellModels#loadAsWritten} or a variant of it. */
  public static List<Pulse> pulses(CellModel model, double duration) {
    OwnStimulus stimulus = new OwnStimulus(model);
    // A constant current is a parameter, and needs no definitions.
    if (!stimulus.definitions.isEmpty() || stimulus.values.containsKey(NAME)) {
      stimulus.scan(0, duration);
      stimulus.change(duration, 0);
    }
    return List.copyOf(stimulus.pulses);
  }

  private void scan(double from, double to) {
    double middle = from + (to - from) / 2;
    boolean isEdge = to - from < Math.max(EDGE_MS, 4 * Math.ulp(to));
    if (isEdge) {
      change(middle, over(to, to).low());
    } else if (over(from, to).isPoint()
        || (to - from < STAIR_MS
            && !over(from, middle).isPoint()
            && !over(middle, to).isPoint()
            && isSmooth(from, to))) {
      change(from, over(middle, middle).low());
    } else {
      scan(from, middle);
      scan(middle, to);
    }
  }

  /** False where a stretch starts level: both halves then vary because each holds an edge. */
  private boolean isSmooth(double from, double to) {
    return !over(from, Math.min(to, from + EDGE_MS)).isPoint();
  }

  private void change(double time, double newLevel) {
    if (!Double.isFinite(newLevel) || pulses.size() >= MAX_PULSES) {
      throw new BadInputException(
          modelName
              + ": its own stimulus is undefined, or has changed over a million times, at "
              + time
              + " ms; run it for less time, or pace it instead");
    }
    if (newLevel != level) {
      // Edges are found to 1e-9 ms; rounding gives back the times that the file wrote.
      double edge = Math.rint(time * 1e8) / 1e8;
      if (level != 0 && edge > since) {
        pulses.add(new Pulse(since, edge - since, level));
      }
      since = edge;
      level = newLevel;
    }
  }

  private Range over(double from, double to) {
    Range time = new Range(from, to);
    for (Definition definition : definitions) {
      values.put(definition.name(), range(definition.value(), time));
    }
    return requireNonNull(values.get(NAME));
  }

  private Range range(Expr expr, Range time) {
    if (expr instanceof Expr.Apply apply) {
      Range[] args = {Range.of(0), Range.of(0), Range.of(0)};
      for (int i = 0; i < apply.args().size(); i++) {
        args[i] = range(apply.args().get(i), time);
      }
      return Range.apply(apply.op(), args[0], args[1], args[2]);
    }
    if (expr instanceof Expr.Ref ref) {
      return requireNonNull(values.get(ref.name()));
    }
    return expr instanceof Expr.Num number ? Range.of(number.value()) : time;
  }
}
