package org.daeti.cell.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.daeti.cell.CellModel;
import org.daeti.cell.Expr;
import org.daeti.cell.Op;
import org.junit.jupiter.api.Test;

class KernelsTest {
  @Test
  void aLinearStateIsExactAtAnyStep() {
    Expr v = new Expr.Ref("v");
    Expr decay =
        Expr.apply(
            Op.MULTIPLY,
            Expr.apply(Op.NEGATE, Expr.apply(Op.LOG, Expr.apply(Op.EXP, v))),
            new Expr.Ref("x"));
    CellModel model =
        new CellModel(
            "m",
            "",
            List.of(
                new CellModel.State("v", 3, Expr.Input.STIMULUS),
                new CellModel.State("x", 1, decay)),
            List.of(),
            List.of(),
            Map.of());
    Kernel kernel = Kernels.compile(model, KernelOptions.SCALAR);
    double[] tile = kernel.newTile();
    tile[0] = 3;
    tile[Kernel.STRIDE] = 1;
    tile[2 * Kernel.STRIDE] = 2;
    kernel.stepper(0.5).advance(tile, 1, 1);
    assertEquals(4, tile[0], 1e-13);
    assertEquals(Math.exp(-1.5), tile[Kernel.STRIDE], 1e-13);
  }
}
