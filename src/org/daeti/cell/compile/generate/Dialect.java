package org.daeti.cell.compile.generate;

import java.util.List;
import org.daeti.cell.compile.graph.Code;
import org.daeti.jit.VectorSource;

/** How Java spells each operation, on single numbers or on vectors. Both give the same bits. */
public enum Dialect {
  SCALAR("double", "static final int L = 1;", 250, 250) {
    @Override
    String load(String array, String index) {
      return array + "[" + index + "]";
    }

    @Override
    String store(String value, String array, String index) {
      return load(array, index) + " = " + value;
    }

    @Override
    String broadcast(String number) {
      return number;
    }

    @Override
    String template(Code code) {
      return switch (code) {
        case ADD -> "#0 + #1";
        case SUBTRACT -> "#0 - #1";
        case MULTIPLY -> "#0 * #1";
        case DIVIDE -> "#0 / #1";
        case NEGATE -> "-#0";
        case FMA -> "Math.fma(#0, #1, #2)";
        case SQRT -> "Math.sqrt(#0)";
        case ABS -> "Math.abs(#0)";
        case IF_LESS -> "#0 < #1 ? #2 : #3";
        case IF_LESS_OR_EQUAL -> "#0 <= #1 ? #2 : #3";
        case IF_EQUAL -> "#0 == #1 ? #2 : #3";
        case BITS_TO_EXPONENT -> "Double.longBitsToDouble(Double.doubleToRawLongBits(#0) << 52)";
        case EXPONENT_TO_BITS ->
            "Double.longBitsToDouble(Double.doubleToRawLongBits(#0) >>> 52 | "
                + Code.BITS_OF_2_TO_52
                + "L)";
        default -> throw new IllegalArgumentException(code + " has no instruction");
      };
    }
  },

  VECTOR("DoubleVector", VectorSource.CONSTANTS, 70, 50) {
    @Override
    String load(String array, String index) {
      return VectorSource.load(array, index);
    }

    @Override
    String store(String value, String array, String index) {
      return VectorSource.store(value, array, index);
    }

    @Override
    String broadcast(String number) {
      return "DoubleVector.broadcast(S, " + number + ")";
    }

    // Janino sees the erased return types of overridden methods, hence the casts.
    @Override
    String template(Code code) {
      return "(DoubleVector) "
          + switch (code) {
            case ADD -> "#0.add(#1)";
            case SUBTRACT -> "#0.sub(#1)";
            case MULTIPLY -> "#0.mul(#1)";
            case DIVIDE -> "#0.div(#1)";
            case NEGATE -> "#0.neg()";
            case FMA -> "#0.fma(#1, #2)";
            case SQRT -> "#0.sqrt()";
            case ABS -> "#0.abs()";
            case IF_LESS -> "#3.blend(#2, #0.compare(VectorOperators.LT, #1))";
            case IF_LESS_OR_EQUAL -> "#3.blend(#2, #0.compare(VectorOperators.LE, #1))";
            case IF_EQUAL -> "#3.blend(#2, #0.compare(VectorOperators.EQ, #1))";
            case BITS_TO_EXPONENT ->
                "#0.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52L).reinterpretAsDoubles()";
            case EXPONENT_TO_BITS ->
                "((LongVector) #0.reinterpretAsLongs().lanewise(VectorOperators.LSHR, 52L)).or("
                    + Code.BITS_OF_2_TO_52
                    + "L).reinterpretAsDoubles()";
            default -> throw new IllegalArgumentException(code + " has no instruction");
          };
    }
  };

  final String type;

  /** Declares {@code L}, the number of lanes. */
  final String constants;

  /** HotSpot compiles no method over 8,000 bytes, and C2 is slow on long runs of vector calls. */
  final int operationsPerStage;

  /**
   * Loads and stores. At about 90 vector ones, the C1 compiler of JDK 17 runs out of registers, and
   * the method may then never reach C2.
   */
  final int accessesPerStage;

  Dialect(String type, String constants, int operationsPerStage, int accessesPerStage) {
    this.accessesPerStage = accessesPerStage;
    this.type = type;
    this.constants = constants;
    this.operationsPerStage = operationsPerStage;
  }

  abstract String load(String array, String index);

  abstract String store(String value, String array, String index);

  abstract String broadcast(String number);

  /** An expression in which {@code #i} stands for argument i. */
  abstract String template(Code code);

  /** How many of a stage's operations this one counts for: C2 inlines only so many calls. */
  int size(Code code) {
    return this == SCALAR ? 1 : (int) template(code).chars().filter(c -> c == '(').count() - 1;
  }

  String operation(Code code, List<String> args) {
    String text = template(code);
    for (int a = 0; a < args.size(); a++) {
      text = text.replace("#" + a, args.get(a));
    }
    return text;
  }
}
