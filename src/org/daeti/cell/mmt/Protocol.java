package org.daeti.cell.mmt;

import static org.daeti.cell.Expr.apply;

import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.Expr;
import org.daeti.cell.Exprs;
import org.daeti.cell.Op;
import org.daeti.cell.source.Functions;
import org.daeti.cell.source.Limits;

/** The {@code [[protocol]]} section: events that set the level of the variable bound to pace. */
final class Protocol {
  /** A {@code count} of 0 repeats for ever. */
  private record Event(double level, double start, double length, double period, double count) {}

  private Protocol() {}

  /** The level as a function of time. A periodic event covers a single one where they overlap. */
  static Expr level(List<Statement> rows) {
    List<Event> events = new ArrayList<>();
    for (Statement row : rows) {
      events.add(event(row, events));
    }
    Expr level = single(events.stream().filter(event -> event.period == 0).toList());
    for (Event event : events) {
      if (event.period > 0) {
        level = apply(Op.IF, isOn(event), new Expr.Num(event.level), level);
      }
    }
    return new Limits().admit(level, rows.get(0).place());
  }

  private static Event event(Statement row, List<Event> before) {
    Event last = before.isEmpty() ? new Event(0, 0, 0, 0, 0) : before.get(before.size() - 1);
    double level = row.signedNumber();
    boolean follows = row.accept("next");
    if (follows && last.period > 0) {
      throw row.fault("'next' cannot follow a periodic event; give the time");
    }
    double start = follows ? Math.rint((last.start + last.length) * 1e9) / 1e9 : row.signedNumber();
    Event event =
        new Event(
            level, start, row.signedNumber(), row.signedNumber(), Math.floor(row.signedNumber()));
    row.expectEnd();
    if (!before.isEmpty() && start <= last.start) {
      throw row.fault("this event does not start after the one before; list them in order of time");
    }
    if (start < 0 || event.length <= 0 || event.period < 0 || event.count < 0) {
      throw row.fault("the length must be positive, and start, period and multiplier not negative");
    }
    if (event.period == 0 ? event.count > 0 : event.length > event.period) {
      throw row.fault("an event that repeats needs a period of at least its length");
    }
    return event;
  }

  /** A search by start time, so that long protocols stay shallow. An event ends the one before. */
  private static Expr single(List<Event> events) {
    if (events.isEmpty()) {
      return Exprs.ZERO;
    }
    if (events.size() == 1) {
      return apply(Op.IF, isOn(events.get(0)), new Expr.Num(events.get(0).level), Exprs.ZERO);
    }
    int middle = events.size() / 2;
    return apply(
        Op.IF,
        apply(Op.LESS, Expr.Input.TIME, new Expr.Num(events.get(middle).start)),
        single(events.subList(0, middle)),
        single(events.subList(middle, events.size())));
  }

  private static Expr isOn(Event event) {
    Expr since = apply(Op.SUBTRACT, Expr.Input.TIME, new Expr.Num(event.start));
    Expr phase = event.period > 0 ? Functions.modulo(since, new Expr.Num(event.period)) : since;
    Expr on =
        apply(
            Op.AND,
            apply(Op.LESS_OR_EQUAL, Exprs.ZERO, since),
            apply(Op.LESS, phase, new Expr.Num(event.length)));
    return event.count == 0
        ? on
        : apply(Op.AND, on, apply(Op.LESS, since, new Expr.Num(event.count * event.period)));
  }
}
