package org.daeti.cell.compile.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.graph.Node;

class ExponentialsTest {
  @Property(tries = 50, seed = "1")
  void theInwardRectifiersFourBecomeTwoWithTheSameValues(
      @ForAll @DoubleRange(min = -300, max = 300) double u) {
    Graph g = new Graph();
    Node x = g.state(1);
    List<Node> arguments =
        List.of(
            g.multiply(g.constant(0.06), g.subtract(x, g.constant(200))),
            g.multiply(g.constant(0.0002), g.add(x, g.constant(100))),
            g.divide(g.negate(g.subtract(g.constant(10), x)), g.constant(10)),
            g.multiply(g.constant(-0.5), x));
    List<Node> shared =
        Exponentials.share(g, arguments.stream().map(a -> g.apply(Code.EXP, a)).toList());

    assertThat(Node.reachable(shared)).filteredOn(node -> node.code == Code.EXP).hasSize(2);
    double[] exponents = {0.06 * (u - 200), 0.0002 * (u + 100), 0.1 * (u - 10), -0.5 * u};
    double[] values = new Interpreter(shared).bind(new double[0], 0).at(0, u);
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i]).isCloseTo(Math.exp(exponents[i]), withinPercentage(1e-11));
    }
  }
}
