package org.daeti.cell.cellml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.source.Limits;
import org.daeti.cell.source.ModelUnit;
import org.daeti.input.Names;
import org.jspecify.annotations.Nullable;

/** The units that a file or a component defines. */
final class UnitTable {
  /** The SI prefixes by power of ten, from -24 up. */
  private static final List<String> THOUSANDS =
      List.of(
          "yocto zepto atto femto pico nano micro milli - kilo mega giga tera peta exa zetta yotta"
              .split(" ", -1));

  private record Definition(Element element, @Nullable UnitTable importedFrom) {}

  private final @Nullable UnitTable outer;
  private final Map<String, List<Definition>> definitions = new LinkedHashMap<>();
  private final Map<String, ModelUnit> resolved = new HashMap<>();

  UnitTable(Element owner, @Nullable UnitTable outer) {
    this.outer = outer;
    owner.children("units").forEach(units -> define(units, null));
  }

  void addImported(Element importElement, UnitTable source) {
    importElement.children("units").forEach(units -> define(units, source));
  }

  private void define(Element units, @Nullable UnitTable importedFrom) {
    definitions
        .computeIfAbsent(units.required("name"), name -> new ArrayList<>())
        .add(new Definition(units, importedFrom));
  }

  /** The unit that an element's units attribute names. */
  ModelUnit of(Element user) {
    return resolve(user, "units", 0);
  }

  private ModelUnit resolve(Element user, String attribute, int depth) {
    String name = user.required(attribute);
    List<Definition> given = definitions.get(name);
    if (given == null) {
      return outer != null
          ? outer.resolve(user, attribute, depth)
          : ModelUnit.standard(name)
              .orElseThrow(
                  () ->
                      user.fault(
                          "unknown units '"
                              + name
                              + "'; "
                              + Names.hint(name, definitions.keySet())));
    }
    if (depth > Limits.NESTING) {
      throw user.fault(
          "units '"
              + name
              + "' are defined through themselves, or over "
              + Limits.NESTING
              + " deep");
    }
    ModelUnit unit = resolved.get(name);
    if (unit == null) {
      unit = meaning(name, given.get(0), depth);
      for (Definition repeat : given.subList(1, given.size())) {
        if (meaning(name, repeat, depth).factorTo(unit).orElse(0) != 1) {
          throw repeat.element.fault(
              "units '" + name + "' are defined twice, and differently; remove one");
        }
      }
      resolved.put(name, unit);
    }
    return unit;
  }

  private ModelUnit meaning(String name, Definition definition, int depth) {
    UnitTable source = definition.importedFrom;
    ModelUnit unit =
        source == null
            ? product(name, definition.element, depth)
            : source.resolve(definition.element, "units_ref", depth + 1);
    return unit.named(name);
  }

  private ModelUnit product(String name, Element definition, int depth) {
    List<Element> factors = definition.children("unit");
    // A unit with an offset is taken as one of its own, so a conversion of it is refused.
    if (factors.isEmpty()
        || factors.stream().anyMatch(f -> f.number(f.optional("offset", "0")) != 0)) {
      return ModelUnit.base(name);
    }
    ModelUnit product = ModelUnit.UNSTATED;
    for (Element factor : factors) {
      ModelUnit prefixed =
          resolve(factor, "units", depth + 1).times(StrictMath.pow(10, decades(factor)));
      product =
          product
              .times(prefixed.pow(factor.number(factor.optional("exponent", "1"))))
              .times(factor.number(factor.optional("multiplier", "1")));
    }
    return product;
  }

  private static double decades(Element factor) {
    String prefix = factor.optional("prefix", "0");
    return switch (prefix) {
      case "centi" -> -2;
      case "deci" -> -1;
      case "deca", "deka" -> 1;
      case "hecto" -> 2;
      default -> {
        if (THOUSANDS.contains(prefix)) {
          yield 3 * THOUSANDS.indexOf(prefix) - 24;
        }
        if (!Element.isNumber(prefix)) {
          throw factor.fault("unknown prefix '" + prefix + "'; write one like milli, or -3");
        }
        yield factor.number(prefix);
      }
    };
  }
}
