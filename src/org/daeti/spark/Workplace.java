package org.daeti.spark;

import java.io.Serializable;
import java.util.concurrent.Semaphore;
import org.daeti.input.InputFiles;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.spark.folder.Gate;
import org.daeti.spark.folder.SetupStore;
import org.jspecify.annotations.Nullable;

/**
 * What the tasks on an executor share. It is broadcast, so each executor has one copy: of the
 * study's input files, and of what it builds from them.
 */
final class Workplace implements Serializable {
  private static final long serialVersionUID = 1L;

  private final InputFiles inputs;
  private final Gate gate;
  private final int memoryMb;
  private final Semaphore memory;
  private transient @Nullable SetupCache cache;

  Workplace(InputFiles inputs, Gate gate, long scenarioBytes) {
    this.inputs = inputs;
    this.gate = gate;
    this.memoryMb = (int) (scenarioBytes >> 20);
    this.memory = new Semaphore(memoryMb, true);
  }

  InputFiles inputs() {
    return inputs;
  }

  Gate gate() {
    return gate;
  }

  synchronized SetupCache cache() {
    if (cache == null) {
      cache = new SetupCache(Runtime.getRuntime().maxMemory() / 4, new SetupStore(gate));
    }
    return cache;
  }

  /** Memory that a task has set aside. */
  interface Reservation extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Waits until a scenario fits beside those running here. The driver sees to that through {@code
   * spark.task.cpus} where it can, but it does not always know an executor's cores.
   */
  Reservation reserve(long bytes) throws InterruptedException {
    int mb = (int) Math.min(memoryMb, bytes >> 20);
    memory.acquire(mb);
    return () -> memory.release(mb);
  }
}
