package org.daeti.cell.compile.optimise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Node;
import org.daeti.cell.compile.graph.Node.Level;

/**
 * Reorders sums and products. The parts that are uniform, and those that depend on voltage alone,
 * come together, so that they are computed once or take one column of the table. Fractions are put
 * over a common denominator, since a division costs as much as ten multiplications.
 */
public final class Regrouping {
  /** Denominators grow as fractions merge; this keeps them far from overflow and underflow. */
  private static final int MOST_MERGED_DENOMINATORS = 4;

  private final Graph g;
  private final Map<Node, Integer> uses;
  private final Map<Node, Node> rebuilt = new HashMap<>();

  /** Old nodes that are used once, as products that their user may take apart. */
  private final Map<Node, Product> products = new HashMap<>();

  /** The terms of old sums that are used once. */
  private final Map<Node, List<Product>> sums = new HashMap<>();

  /** Whether a new node may be near overflow, so that it must not be multiplied out. */
  private final Map<Node, Boolean> unbounded = new HashMap<>();

  private Regrouping(Graph g, List<Node> roots) {
    this.g = g;
    this.uses = Node.uses(roots);
  }

  public static List<Node> apply(Graph g, List<Node> roots) {
    Regrouping regrouping = new Regrouping(g, roots);
    Node.reachable(roots).forEach(regrouping::visit);
    return roots.stream().map(regrouping::value).toList();
  }

  /** A sign and whole powers of new nodes. */
  private static final class Product {
    boolean negative;
    final SortedMap<Node, Integer> powers = new TreeMap<>(Comparator.comparingInt(n -> n.id));

    Product times(Node factor, int power) {
      if (!factor.is(1)) {
        powers.merge(factor, power, (a, b) -> a + b == 0 ? null : a + b);
      }
      return this;
    }

    Product times(Product other, int power) {
      negative ^= other.negative;
      other.powers.forEach((factor, own) -> times(factor, own * power));
      return this;
    }

    Product negated() {
      negative = !negative;
      return this;
    }

    boolean isAt(Level level) {
      return powers.keySet().stream()
              .map(n -> n.level)
              .max(Comparator.naturalOrder())
              .orElse(Level.CONSTANT)
          == level;
    }

    List<Node> cellDenominators() {
      return powers.keySet().stream()
          .filter(n -> n.level == Level.CELL && powers.getOrDefault(n, 0) < 0)
          .toList();
    }
  }

  private void visit(Node node) {
    if (node.level != Level.CELL) {
      rebuilt.put(node, node);
      return;
    }
    switch (node.code) {
      case MULTIPLY -> products.put(node, product(node.arg(0)).times(product(node.arg(1)), 1));
      case DIVIDE -> products.put(node, product(node.arg(0)).times(product(node.arg(1)), -1));
      case NEGATE -> products.put(node, product(node.arg(0)).negated());
      case ADD, SUBTRACT -> {
        List<Product> terms = terms(node.arg(0));
        terms(node.arg(1)).forEach(t -> terms.add(node.code == Code.ADD ? t : t.negated()));
        sums.put(node, terms);
      }
      case LOG -> rebuilt.put(node, log(product(node.arg(0))));
      default -> rebuilt.put(node, g.with(node, node.args.stream().map(this::value).toList()));
    }
    if (uses.getOrDefault(node, 0) > 1) {
      rebuilt.put(node, value(node));
    }
  }

  /** Turns the fraction of a reversal potential over, so that it divides by a uniform value. */
  private Node log(Product argument) {
    Product inverse = new Product().times(argument, -1);
    return inverse.cellDenominators().isEmpty() && !argument.cellDenominators().isEmpty()
        ? g.negate(g.apply(Code.LOG, build(inverse)))
        : g.apply(Code.LOG, build(argument));
  }

  private Node value(Node old) {
    Node known = rebuilt.get(old);
    return known != null ? known : build(product(old));
  }

  private Product product(Node old) {
    Node known = rebuilt.get(old);
    if (known != null) {
      return known.code == Code.NEGATE
          ? new Product().times(known.arg(0), 1).negated()
          : new Product().times(known, 1);
    }
    Product product = products.remove(old);
    return product != null ? product : sum(requireNonNull(sums.remove(old)));
  }

  private List<Product> terms(Node old) {
    List<Product> terms = sums.remove(old);
    return terms != null ? terms : new ArrayList<>(List.of(product(old)));
  }

  private Product sum(List<Product> terms) {
    Node whole = g.zero;
    List<Product> fractions = new ArrayList<>();
    for (Level level : Level.values()) {
      for (Product term : terms) {
        if (term.isAt(level) && isMergeable(term)) {
          fractions.add(term);
        } else if (term.isAt(level)) {
          whole = g.add(whole, build(term));
        }
      }
    }
    Product total = new Product().times(whole, 1);
    for (Product fraction : fractions) {
      Product denominator = commonDenominator(total, fraction);
      if (denominator.powers.size() > MOST_MERGED_DENOMINATORS) {
        total = new Product().times(build(total), 1);
        denominator = commonDenominator(total, fraction);
      }
      Node numerator =
          g.add(build(total.times(denominator, 1)), build(fraction.times(denominator, 1)));
      total = new Product().times(numerator, 1).times(denominator, -1);
    }
    return total;
  }

  private boolean isMergeable(Product term) {
    List<Node> denominators = term.cellDenominators();
    return !denominators.isEmpty() && denominators.stream().noneMatch(this::isUnbounded);
  }

  private boolean isUnbounded(Node node) {
    Boolean known = unbounded.get(node);
    if (known == null) {
      known =
          switch (node.code) {
            case EXP -> node.level == Level.CELL;
            case ADD, SUBTRACT, MULTIPLY, NEGATE -> node.args.stream().anyMatch(this::isUnbounded);
            default -> false;
          };
      unbounded.put(node, known);
    }
    return known;
  }

  private static Product commonDenominator(Product a, Product b) {
    Product common = new Product();
    for (Product term : List.of(a, b)) {
      for (Node factor : term.cellDenominators()) {
        common.powers.merge(factor, -term.powers.getOrDefault(factor, 0), Math::max);
      }
    }
    return common;
  }

  private Node build(Product product) {
    Node uniform = g.multiply(quotient(product, Level.CONSTANT), quotient(product, Level.UNIFORM));
    boolean signed = product.negative && !uniform.is(1);
    Node coefficient =
        g.multiply(signed ? g.negate(uniform) : uniform, quotient(product, Level.VOLTAGE));
    Node numerator = multiplyOut(coefficient, product, Level.CELL, 1);
    Node denominator = g.one;
    for (Node factor : product.cellDenominators()) {
      Node power = power(factor, -product.powers.getOrDefault(factor, 0));
      if (isUnbounded(factor)) {
        numerator = g.divide(numerator, power);
      } else {
        denominator = g.multiply(denominator, power);
      }
    }
    Node result = g.divide(numerator, denominator);
    return product.negative && !signed ? g.negate(result) : result;
  }

  private Node quotient(Product product, Level level) {
    return g.divide(multiplyOut(g.one, product, level, 1), multiplyOut(g.one, product, level, -1));
  }

  private Node multiplyOut(Node start, Product product, Level level, int side) {
    Node result = g.one;
    for (Map.Entry<Node, Integer> factor : product.powers.entrySet()) {
      if (factor.getKey().level == level && factor.getValue() * side > 0) {
        result = g.multiply(result, power(factor.getKey(), factor.getValue() * side));
      }
    }
    return g.multiply(start, result);
  }

  private Node power(Node base, int exponent) {
    return g.apply(Code.POWER, base, g.constant(exponent));
  }
}
