package org.daeti.table;

import java.io.Serializable;

/** A column of a table. Any cell may be null. */
public record Column(String name, Type type) implements Serializable {
  /** Cells are String, Long, Double, Boolean and byte[], in this order. */
  public enum Type {
    TEXT,
    LONG,
    DOUBLE,
    BOOLEAN,
    BYTES
  }

  /** The first column of every table that has rows per run. */
  public static final Column RUN_ID = text("run_id");

  public static Column text(String name) {
    return new Column(name, Type.TEXT);
  }

  public static Column integer(String name) {
    return new Column(name, Type.LONG);
  }

  public static Column number(String name) {
    return new Column(name, Type.DOUBLE);
  }
}
