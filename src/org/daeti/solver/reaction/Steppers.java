package org.daeti.solver.reaction;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Team;

/** Each thread's own steppers, made when first wanted, by kind of cell and a count of steps. */
public final class Steppers {
  public interface Maker {
    Kernel.Stepper make(Kernel kernel, int count);
  }

  private final Cells cells;
  private final Maker maker;
  private final List<Int2ObjectOpenHashMap<Kernel.Stepper>> byMember;

  public Steppers(Cells cells, Team team, Maker maker) {
    this.cells = cells;
    this.maker = maker;
    byMember =
        Stream.generate(() -> new Int2ObjectOpenHashMap<Kernel.Stepper>())
            .limit(team.size())
            .toList();
  }

  public Kernel.Stepper get(int member, int kind, int count) {
    int key = count * cells.kindCount() + kind;
    Kernel.Stepper stepper = byMember.get(member).get(key);
    if (stepper == null) {
      stepper = maker.make(cells.kernel(kind), count);
      byMember.get(member).put(key, stepper);
    }
    return stepper;
  }
}
