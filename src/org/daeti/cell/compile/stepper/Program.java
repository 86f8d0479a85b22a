package org.daeti.cell.compile.stepper;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import org.daeti.cell.compile.Lazy;
import org.daeti.cell.compile.generate.Dialect;
import org.daeti.cell.compile.generate.KernelSource;
import org.daeti.cell.compile.generate.Schedule;
import org.daeti.cell.compile.generate.Stages;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Graph;
import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.graph.Node;
import org.daeti.cell.compile.optimise.Exponentials;
import org.daeti.cell.compile.optimise.Instructions;
import org.daeti.cell.compile.optimise.Polynomials;
import org.daeti.cell.compile.optimise.Regrouping;
import org.daeti.cell.compile.optimise.Tabulation;
import org.daeti.cell.compile.table.TableReader;
import org.daeti.cell.compile.table.VoltageTable;
import org.daeti.jit.Jit;

/** The last passes of the compiler, and what they make: one step of a model, ready to run. */
public final class Program {
  /** Enough for every step of a stiff model in a few regions. A table takes about 200 kB. */
  private static final int TABLES_KEPT = 128;

  /** A step as compiled code, with the number of scratch slots that each cell needs. */
  record Compiled(Stages stages, int slots) {}

  public final int states;
  final int columnCount;

  /** The columns of a tile that a step reads. */
  final int[] inputs;

  final Lazy<Compiled> scalar;
  final Lazy<Compiled> vector;
  public final WarmUp warmUp = new WarmUp();

  private final Interpreter uniforms;
  private final Interpreter columns;
  private final int[] parametersOfColumns;
  private final Cache<List<Double>, VoltageTable> tables =
      Caffeine.newBuilder().maximumSize(TABLES_KEPT).executor(Runnable::run).build();

  /**
   * Runs the passes now, and generates each form of the code when it is first wanted.
   *
   * @param updates the value of each state after a step
   */
  public Program(Graph g, List<Node> updates, boolean tabulate) {
    List<Node> regrouped = Regrouping.apply(g, Exponentials.share(g, updates));
    Tabulation tabulation = tabulate ? Tabulation.of(g, regrouped) : Tabulation.none(regrouped);
    List<Node> step = Polynomials.expand(g, Instructions.select(g, tabulation.updates()));
    List<Node> shared =
        Node.reachable(step, Node::varies).stream().filter(node -> !node.varies()).toList();
    states = updates.size();
    columnCount = tabulation.columns().size();
    inputs =
        Node.reachable(step.stream().filter(update -> update.code != Code.STATE).toList()).stream()
            .filter(node -> node.code == Code.STATE)
            .mapToInt(Node::index)
            .sorted()
            .toArray();
    uniforms = new Interpreter(shared);
    columns = new Interpreter(tabulation.columns());
    parametersOfColumns = columns.parametersUsed();
    scalar = new Lazy<>(() -> compile(step, shared, columnCount, Dialect.SCALAR));
    vector = new Lazy<>(() -> compile(step, shared, columnCount, Dialect.VECTOR));
  }

  private static Compiled compile(
      List<Node> step, List<Node> shared, int columns, Dialect dialect) {
    Schedule schedule = new Schedule(step, columns, dialect);
    String source = KernelSource.of(schedule, shared, dialect);
    return new Compiled(Jit.instantiate(source, Stages.class), schedule.slots());
  }

  double[] uniforms(double[] parameters, double dt) {
    return uniforms.bind(parameters, dt).at();
  }

  /** A reader of the table, which all kernels share that agree in the parameters that it uses. */
  TableReader table(double[] parameters, double dt) {
    List<Double> key = new ArrayList<>(List.of(dt));
    for (int p : parametersOfColumns) {
      key.add(parameters[p]);
    }
    VoltageTable table =
        tables.get(key, absent -> new VoltageTable(columns.bind(parameters, dt), columnCount));
    return new TableReader(table, columns.bind(parameters, dt));
  }
}
