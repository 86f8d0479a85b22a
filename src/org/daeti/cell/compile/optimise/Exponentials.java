package org.daeti.cell.compile.optimise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;

/**
 * Writes exponentials of one quantity as whole powers of a single one, where their rates allow. The
 * inward rectifier of many models has several in V - EK, which no table in V can hold.
 */
public final class Exponentials {
  /** A power's rounding error grows with it. */
  private static final int HIGHEST_POWER = 32;

  /** The common rate is sought among this many whole fractions of each rate. */
  private static final int FRACTIONS = 4;

  /**
   * Beyond this, the constant factor and the power could overflow though their product does not.
   */
  private static final double LARGEST_OFFSET = 50;

  /** {@code exp(rate * of + offset)}. */
  private record Term(Node exp, Node of, double rate, double offset) {
    /** Its power of {@code exp(base * of)}; 0 if it is none. */
    long power(double base) {
      double ratio = rate / base;
      boolean whole = Math.abs(ratio - Math.rint(ratio)) < 1e-14 * Math.abs(ratio);
      return whole && Math.abs(Math.rint(ratio)) <= HIGHEST_POWER ? Math.round(ratio) : 0;
    }
  }

  private Exponentials() {}

  public static List<Node> share(Graph g, List<Node> roots) {
    Map<Node, List<Term>> families = new LinkedHashMap<>();
    for (Node node : Node.reachable(roots)) {
      if (node.code == Code.EXP && node.level == Node.Level.CELL) {
        Term term = peel(new Term(node, node.arg(0), 1, 0));
        if (Math.abs(term.offset) <= LARGEST_OFFSET) {
          families.computeIfAbsent(term.of, absent -> new ArrayList<>()).add(term);
        }
      }
    }
    Map<Node, Node> powers = new HashMap<>();
    families.values().forEach(family -> addPowers(g, family, powers));
    return Graph.rewrite(
        roots, (node, args) -> powers.containsKey(node) ? powers.get(node) : g.with(node, args));
  }

  /** Moves the constants round a term's quantity into its rate and offset. */
  private static Term peel(Term term) {
    Node of = term.of;
    if (of.code == Code.NEGATE) {
      return peel(new Term(term.exp, of.arg(0), -term.rate, term.offset));
    }
    if (of.args.size() != 2 || !(of.arg(0).isConstant() || of.arg(1).isConstant())) {
      return term;
    }
    boolean first = of.arg(0).isConstant();
    Node inner = of.arg(first ? 1 : 0);
    double constant = of.arg(first ? 0 : 1).value;
    double shift = term.rate * constant;
    return switch (of.code) {
      case ADD -> peel(new Term(term.exp, inner, term.rate, term.offset + shift));
      case SUBTRACT ->
          first
              ? peel(new Term(term.exp, inner, -term.rate, term.offset + shift))
              : peel(new Term(term.exp, inner, term.rate, term.offset - shift));
      case MULTIPLY -> peel(new Term(term.exp, inner, shift, term.offset));
      case DIVIDE ->
          first ? term : peel(new Term(term.exp, inner, term.rate / constant, term.offset));
      default -> term;
    };
  }

  private static void addPowers(Graph g, List<Term> family, Map<Node, Node> powers) {
    double best = 0;
    long mostShared = 1;
    for (int fraction = 1; fraction <= FRACTIONS; fraction++) {
      for (Term term : family) {
        double base = Math.abs(term.rate) / fraction;
        long shared = family.stream().filter(other -> other.power(base) != 0).count();
        if (shared > mostShared) {
          mostShared = shared;
          best = base;
        }
      }
    }
    for (Term term : family) {
      if (mostShared > 1 && term.power(best) != 0) {
        Node common = g.apply(Code.EXP, g.multiply(g.constant(best), term.of));
        Node power = g.apply(Code.POWER, common, g.constant((double) term.power(best)));
        powers.put(term.exp, g.multiply(g.constant(StrictMath.exp(term.offset)), power));
      }
    }
  }
}
