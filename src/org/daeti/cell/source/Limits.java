package org.daeti.cell.source;

import java.util.ArrayDeque;
import java.util.Deque;
import org.daeti.cell.Expr;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.input.Text;

/**
 * Bounds on what is read, far above any published model, so that later passes may recurse over
 * equations freely. An instance counts the terms of one model.
 */
public final class Limits {
  private static final int FILE_BYTES = 20_000_000;

  /** Of parentheses, nested variables and unit definitions. */
  public static final int NESTING = 100;

  public static final int VARIABLES = 20_000;

  /** Of XML elements, and of operations in an equation, where each term of a sum adds one. */
  public static final int DEPTH = 500;

  /** In all equations, with functions written out. */
  private static final int TERMS = 1_000_000;

  private record Level(Expr expr, int depth) {}

  private int terms;

  /** The text of a model file, unless it is too large to be one. */
  public static String readText(String file, InputFiles files) {
    byte[] bytes = files.read(file);
    if (bytes.length > FILE_BYTES) {
      throw new BadInputException(
          file + ": larger than the limit of 20 MB for a cell model; check that it is one");
    }
    return Text.decodeLeniently(bytes);
  }

  /** Counts an expression towards the model's size, and returns it. */
  public Expr admit(Expr expr, String place) {
    Deque<Level> pending = new ArrayDeque<>();
    pending.push(new Level(expr, 1));
    while (!pending.isEmpty()) {
      Level level = pending.pop();
      if (++terms > TERMS) {
        throw new BadInputException(
            place + ": the equations pass the limit of " + TERMS + " terms; name repeated parts");
      }
      if (level.depth > DEPTH) {
        throw new BadInputException(
            place + ": more than " + DEPTH + " operations deep; split the equation into parts");
      }
      if (level.expr instanceof Expr.Apply apply) {
        apply.args().forEach(arg -> pending.push(new Level(arg, level.depth + 1)));
      }
    }
    return expr;
  }
}
