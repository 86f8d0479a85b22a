package org.daeti.pipeline;

import java.io.Serializable;

/**
 * A column that tells a study's runs apart: a swept or drawn path, or the number of a draw.
 *
 * @param path such as {@code mesh.spacing}; {@link #SAMPLE} for the number of a draw, from 1
 * @param column such as {@code mesh_spacing_cm}
 * @param replicate whether statistics are taken over it
 */
public record Axis(String path, String column, Type type, boolean replicate)
    implements Serializable {
  public static final String SAMPLE = "sample";

  /** The values are {@code Double}, {@code Long}, {@code Boolean} or {@code String}, or null. */
  public enum Type {
    DOUBLE,
    LONG,
    BOOLEAN,
    TEXT
  }
}
