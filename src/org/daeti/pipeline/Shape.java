package org.daeti.pipeline;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.daeti.scenario.Key;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** What may be written at one place of a pipeline. {@link Shapes} derives them from the records. */
sealed interface Shape {
  /** What is expected, to follow "expected" in a message. */
  String expected();

  /** A shape that is written as one scalar. */
  sealed interface Leaf extends Shape {}

  /** A number, in the unit and bounds of its key; {@code type} is the boxed Java type. */
  record Numeric(Key key, Class<?> type) implements Leaf {
    boolean whole() {
      return type != Double.class;
    }

    @Override
    public String expected() {
      Dimension dimension = key.unit();
      if (dimension == Dimension.NONE) {
        return whole() ? "a whole number" : "a number";
      }
      return "a number with a unit of " + dimension.noun() + ", such as " + dimension.format(1);
    }
  }

  /** A bare unit, held as the size of one of it. */
  record UnitName(Dimension dimension) implements Leaf {
    @Override
    public String expected() {
      return "a unit of " + dimension.noun() + ": " + String.join(", ", dimension.usualUnits());
    }
  }

  record Flag() implements Leaf {
    @Override
    public String expected() {
      return "true or false";
    }
  }

  record Word(Map<String, Object> constants) implements Leaf {
    @Override
    public String expected() {
      return "one of " + String.join(", ", constants.keySet());
    }
  }

  record Text(Key.FileName file) implements Leaf {
    boolean namesFile(String text) {
      return switch (file) {
        case NEVER -> false;
        case ALWAYS -> true;
        case UNLESS_BUILT_IN -> text.contains(".") || text.contains("/") || text.contains("\\");
      };
    }

    @Override
    public String expected() {
      return file == Key.FileName.ALWAYS ? "a file's path" : "a name";
    }
  }

  /** Left as a {@link YamlNode}, because its shape depends on a path. */
  record Raw() implements Shape {
    @Override
    public String expected() {
      return "a value";
    }
  }

  /** A list; one that is not {@code ordered} is a set. */
  record Items(Shape item, int least, int most, boolean ordered) implements Shape {
    String count() {
      if (most == Integer.MAX_VALUE) {
        return least == 0 ? "" : "at least " + least + " ";
      }
      return least == most ? least + " " : least + " to " + most + " ";
    }

    @Override
    public String expected() {
      return "a list in [ ] of " + count() + "items, each " + item.expected();
    }
  }

  /** Entries that the user names. They are sorted unless their order has a meaning. */
  record Named(Shape entry, boolean ordered) implements Shape {
    @Override
    public String expected() {
      return "entries like {NAME: VALUE}, each with " + entry.expected();
    }
  }

  /** A record. */
  record Fields(Constructor<?> constructor, Map<String, Field> byKey) implements Shape {
    Field first() {
      return byKey.values().iterator().next();
    }

    @Override
    public String expected() {
      return "keys among " + String.join(", ", byKey.keySet());
    }
  }

  /**
   * A key of a record.
   *
   * @param absent the value when the key is not written
   * @param byDefault that value as it would be written
   */
  record Field(
      String name,
      Key key,
      Shape shape,
      Method accessor,
      boolean required,
      @Nullable YamlNode byDefault,
      @Nullable Object absent) {
    @Nullable Object of(Object record) {
      try {
        return accessor.invoke(record);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(accessor + " cannot be called", e);
      }
    }
  }

  /** A sealed interface. */
  record Choice(List<Alternative> alternatives) implements Shape {
    static final String TYPE = "type";

    List<String> types() {
      return alternatives.stream().map(Alternative::type).filter(Objects::nonNull).toList();
    }

    Alternative of(Object value) {
      return alternatives.stream()
          .filter(one -> one.fields().constructor().getDeclaringClass().isInstance(value))
          .findFirst()
          .orElseThrow();
    }

    @Override
    public String expected() {
      return alternatives.stream().map(Alternative::expected).collect(Collectors.joining("; or "));
    }
  }

  /**
   * One record of a {@link Choice}.
   *
   * @param type the value of the key {@code type} that picks it, if it is picked so
   * @param inline whether it is written as the value of its only field
   */
  record Alternative(Fields fields, @Nullable String type, boolean inline) {
    /** The shape of what is written. */
    Shape written() {
      return inline ? fields.first().shape() : fields;
    }

    String expected() {
      if (inline) {
        return written().expected();
      }
      return type == null ? "{" + fields.first().name() + ": ...}" : "{type: " + type + ", ...}";
    }
  }
}
