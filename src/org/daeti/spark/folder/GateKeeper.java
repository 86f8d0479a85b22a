package org.daeti.spark.folder;

/**
 * Holds a {@link Gate} open. The keeper stays on the driver, and only the gate goes to tasks: Spark
 * closes a broadcast value that can be closed, at whatever moment it drops it from memory.
 */
public final class GateKeeper implements AutoCloseable {
  private final Gate gate;

  GateKeeper(Folder folder) {
    gate = new Gate(folder);
    gate.open();
  }

  public Gate gate() {
    return gate;
  }

  @Override
  public void close() {
    gate.shut();
  }
}
