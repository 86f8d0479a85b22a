package org.daeti.pipeline;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.daeti.input.InputFiles;
import org.daeti.scenario.Key;
import org.daeti.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Derives shapes from records whose components carry a {@link Key}. */
final class Shapes {
  static final Shape.Fields SCENARIO = fields(Scenario.class);
  static final Shape.Fields DOCUMENT = fields(Document.class);

  private Shapes() {}

  /** An enum constant as it is written. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static Shape.Fields fields(Class<?> record) {
    RecordComponent[] components = record.getRecordComponents();
    Map<String, Shape.Field> byKey = new LinkedHashMap<>();
    for (RecordComponent component : components) {
      Shape.Field field = field(component);
      byKey.put(field.name(), field);
    }
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    try {
      return new Shape.Fields(record.getDeclaredConstructor(types), byKey);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("every record has a canonical constructor", e);
    }
  }

  private static Shape.Field field(RecordComponent component) {
    Key key =
        Objects.requireNonNull(
            component.getAnnotation(Key.class), () -> component + " has no @Key");
    String name = new PropertyNamingStrategies.SnakeCaseStrategy().translate(component.getName());
    Shape shape = of(component.getGenericType(), key);
    if (key.byDefault().isEmpty()) {
      boolean required = !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
      return new Shape.Field(name, key, shape, component.getAccessor(), required, null, null);
    }
    Problems problems = new Problems();
    String source = "the default of " + component;
    YamlNode byDefault = TreeReader.read(key.byDefault(), Place.in(source, 1), problems);
    Object absent =
        new Binder(new FileNames(source, InputFiles.local()), problems)
            .bind(shape, byDefault, name);
    if (problems.any()) {
      throw new IllegalStateException(problems.messages().toString());
    }
    return new Shape.Field(name, key, shape, component.getAccessor(), false, byDefault, absent);
  }

  private static Shape of(Type type, Key key) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      Shape inner = of(arguments[arguments.length - 1], key);
      if (generic.getRawType().equals(Map.class) && arguments[0].equals(String.class)) {
        return new Shape.Named(inner, key.ordered());
      }
      boolean list = generic.getRawType().equals(List.class);
      if (list || generic.getRawType().equals(Set.class)) {
        return inner instanceof Shape.Items
            ? new Shape.Items(inner, 0, Integer.MAX_VALUE, list)
            : new Shape.Items(inner, key.minItems(), key.maxItems(), list);
      }
    } else if (type instanceof Class<?> plain) {
      return ofClass(MethodType.methodType(plain).wrap().returnType(), key);
    }
    throw new IllegalStateException("a key cannot be a " + type);
  }

  private static Shape ofClass(Class<?> type, Key key) {
    if (type == Double.class || type == Integer.class || type == Long.class) {
      return key.unitOnly() ? new Shape.UnitName(key.unit()) : new Shape.Numeric(key, type);
    }
    if (type == Boolean.class) {
      return new Shape.Flag();
    }
    if (type == String.class) {
      return new Shape.Text(key.file());
    }
    if (type == YamlNode.class) {
      return new Shape.Raw();
    }
    if (type.isEnum()) {
      Map<String, Object> constants = new LinkedHashMap<>();
      for (Object constant : type.getEnumConstants()) {
        constants.put(word((Enum<?>) constant), constant);
      }
      return new Shape.Word(constants);
    }
    if (type.isSealed()) {
      return new Shape.Choice(
          Arrays.stream(type.getPermittedSubclasses()).map(Shapes::alternative).toList());
    }
    if (type.isRecord()) {
      return fields(type);
    }
    throw new IllegalStateException("a key cannot be a " + type);
  }

  private static Shape.Alternative alternative(Class<?> record) {
    Key.Type type = record.getAnnotation(Key.Type.class);
    return new Shape.Alternative(
        fields(record),
        type == null ? null : type.value(),
        record.isAnnotationPresent(Key.Inline.class));
  }
}
