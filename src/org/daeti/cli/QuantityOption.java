package org.daeti.cli;

import org.daeti.input.BadInputException;
import org.daeti.units.Dimension;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option such as {@code --duration 1s} into the internal unit of its dimension. */
abstract class QuantityOption implements ITypeConverter<Double> {
  private final Dimension dimension;

  private QuantityOption(Dimension dimension) {
    this.dimension = dimension;
  }

  @Override
  public final Double convert(String text) {
    try {
      return dimension.parse(text);
    } catch (BadInputException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  static final class Time extends QuantityOption {
    Time() {
      super(Dimension.TIME);
    }
  }

  static final class Length extends QuantityOption {
    Length() {
      super(Dimension.LENGTH);
    }
  }

  static final class CurrentDensity extends QuantityOption {
    CurrentDensity() {
      super(Dimension.CURRENT_DENSITY);
    }
  }
}
