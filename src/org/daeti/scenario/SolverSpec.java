package org.daeti.scenario;

import java.io.Serializable;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.solver.Method;
import org.daeti.solver.Numerics;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** How time is stepped. */
public record SolverSpec(
    @Key(doc = "The splitting method.", byDefault = "daeti") Method method,
    @Key(
            doc = "The time step. By default 0.1 ms; 0.01 ms for ost, and 0.5 ms for multirate.",
            unit = Dimension.TIME,
            min = 1e-6,
            max = 10)
        @Nullable Double dt,
    @Key(
            doc = "The step of multirate at wavefronts. By default it chooses its own.",
            unit = Dimension.TIME,
            min = 1e-6,
            max = 10)
        @Nullable Double fastStep,
    @Key(
            doc =
                "Whether to correct wave speeds on a mesh that is too coarse for the wavefront. For multirate and ost.",
            byDefault = "false")
        boolean subgrid,
    @Key(
            doc = "Whether terms that depend on the voltage alone are looked up in a table.",
            byDefault = "true")
        boolean tables,
    @Key(doc = "Which form of the cell kernel runs. All give the same bits.", byDefault = "auto")
        KernelOptions.Mode kernel,
    @Key(
            doc = "Whether to end the run once the tissue is at rest and no stimulus remains.",
            byDefault = "false")
        boolean stopWhenQuiet)
    implements Serializable {

  /** The settings that a method sees. */
  public Numerics numerics() {
    return new Numerics(method, dt, fastStep, subgrid);
  }
}
