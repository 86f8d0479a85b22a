package org.daeti.cell.compile;

/**
 * How to compile a cell model.
 *
 * @param mode which instructions step the cells; every mode gives the same bits
 * @param tables whether terms that depend on voltage alone are interpolated from a table
 */
public record KernelOptions(Mode mode, boolean tables) {
  public static final KernelOptions DEFAULT = new KernelOptions(Mode.AUTO, true);

  /** For single cells, which gain nothing from vectors. */
  public static final KernelOptions SCALAR = new KernelOptions(Mode.SCALAR, true);

  public enum Mode {
    /** Scalar code at first, and vector code from when the JIT has made it fast. */
    AUTO,
    SCALAR,
    /** Vector code from the first step, where the JVM has it. It starts very slowly. */
    VECTOR
  }
}
