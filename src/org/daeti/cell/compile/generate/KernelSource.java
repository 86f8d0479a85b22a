package org.daeti.cell.compile.generate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Node;
import org.daeti.jit.VectorSource;

/**
 * Writes a schedule as a class that implements {@link Stages}. The text holds only operations and
 * indices: no name and no number from the model.
 *
 * <p>A stage has no loop, and steps one group of cells: the JIT would copy a loop's body several
 * times, and take that much longer.
 */
public final class KernelSource {
  private final Dialect dialect;
  private final Map<Node, Integer> uniformIndex = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  /** The local variable of each value that the current stage has at hand. */
  private final Map<Node, String> locals = new HashMap<>();

  private KernelSource(Dialect dialect, List<Node> uniforms) {
    this.dialect = dialect;
    uniforms.forEach(node -> uniformIndex.put(node, uniformIndex.size()));
  }

  public static String of(Schedule schedule, List<Node> uniforms, Dialect dialect) {
    KernelSource source = new KernelSource(dialect, uniforms);
    source.writeClass(schedule);
    return source.text.toString();
  }

  private void writeClass(Schedule schedule) {
    if (dialect == Dialect.VECTOR) {
      line(VectorSource.IMPORTS);
    }
    line("public final class Generated implements ", Stages.class.getName(), " {");
    line(dialect.constants);
    line("public int lanes() { return L; }");
    line("public void step(double[] t, int from, int to, double[] w, double[] u) {");
    for (int s = 0; s < schedule.stages().size(); s++) {
      line("for (int c = from; c < to; c += L)");
      line("stage", s, "(t, c, w, (c - from) * ", schedule.slots(), ", u);");
    }
    line("}");
    for (int s = 0; s < schedule.stages().size(); s++) {
      line("static void stage", s, "(double[] t, int c, double[] w, int o, double[] u) {");
      writeStage(schedule.stages().get(s));
      line("}");
    }
    line("}");
  }

  private void writeStage(Schedule.Stage stage) {
    locals.clear();
    for (Node node : stage.operations()) {
      List<String> args = new ArrayList<>();
      for (Node arg : node.args) {
        args.add(local(arg, stage));
      }
      String name = declare(node, dialect.operation(node.code, args));
      Integer slot = stage.saved().get(node);
      if (slot != null) {
        line(dialect.store(name, "w", slot(slot)), ";");
      }
    }
    stage
        .updated()
        .forEach(
            (state, value) -> line(dialect.store(local(value, stage), "t", column(state)), ";"));
  }

  private String local(Node node, Schedule.Stage stage) {
    String name = locals.get(node);
    if (name != null) {
      return name;
    }
    if (!node.varies()) {
      return declare(node, dialect.broadcast("u[" + uniformIndex.get(node) + "]"));
    }
    return declare(
        node,
        node.code == Code.STATE
            ? dialect.load("t", column(node.index()))
            : dialect.load("w", slot(requireNonNull(stage.loaded().get(node)))));
  }

  private String declare(Node node, String expression) {
    String name = "x" + locals.size();
    locals.put(node, name);
    line(dialect.type, " ", name, " = ", expression, ";");
    return name;
  }

  private static String column(int state) {
    return "c + " + state * Kernel.STRIDE;
  }

  private static String slot(int slot) {
    return "o + " + slot + " * L";
  }

  private void line(Object... parts) {
    for (Object part : parts) {
      text.append(part);
    }
    text.append('\n');
  }
}
