package org.daeti.scenario;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.daeti.units.Dimension;

/**
 * Describes one key of a pipeline file. The reader, the JSON Schema and the key reference are all
 * made from these, so a new key is a new record component and nothing else.
 *
 * <p>The key is the component's name in snake case. It is required unless it is {@code Nullable} or
 * has a default. The unit and the bounds apply to every number in it, also inside lists and maps.
 * Maps are sorted by name unless they are {@link #ordered}, and enum constants are written in lower
 * case.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Key {
  /** What the key means, for the manual and for editors. */
  String doc();

  Dimension unit() default Dimension.NONE;

  /** Whether the value is a bare unit such as {@code mm}, held as the size of one of it. */
  boolean unitOnly() default false;

  /** The value when the key is absent, as it would be written in the file. */
  String byDefault() default "";

  double min() default Double.NEGATIVE_INFINITY;

  /** An exclusive lower bound. */
  double above() default Double.NEGATIVE_INFINITY;

  double max() default Double.POSITIVE_INFINITY;

  /** The least length of the innermost list. */
  int minItems() default 0;

  int maxItems() default Integer.MAX_VALUE;

  /** Whether the order of a map's entries changes the result. */
  boolean ordered() default false;

  FileName file() default FileName.NEVER;

  /** When a text names a file, relative to the pipeline file. */
  enum FileName {
    NEVER,
    ALWAYS,
    /** If it holds a dot or a slash; otherwise it names something built in. */
    UNLESS_BUILT_IN
  }

  /** Marks the alternative of a sealed interface that the key {@code type} chooses. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface Type {
    String value();
  }

  /**
   * Marks an alternative that is written as the value of its only component, a list or a scalar.
   * Unmarked alternatives are maps, told apart by their first key.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface Inline {}
}
