package org.daeti.cell.compile;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.daeti.cell.CellModel;

/** Compiles cell models. A JVM compiles each model once, whatever values its parameters take. */
public final class Kernels {
  private static final int MODELS_KEPT = 64;
  private static final Cache<CellModel, CompiledModel> MODELS =
      Caffeine.newBuilder().maximumSize(MODELS_KEPT).executor(Runnable::run).build();

  private Kernels() {}

  /** A kernel with the parameters and initial state of {@code model}, which may be a variant. */
  public static Kernel compile(CellModel model, KernelOptions options) {
    return bind(model, options);
  }

  static BoundKernel bind(CellModel model, KernelOptions options) {
    CompiledModel compiled = MODELS.get(model.original(), CompiledModel::new);
    return new BoundKernel(compiled, model.parameterValues(), model.initialState(), options);
  }
}
