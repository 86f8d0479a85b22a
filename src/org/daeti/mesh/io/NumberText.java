package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;

/**
 * Parses numbers as C, Fortran and Python write them, from ranges of a file's bytes and without
 * allocating. Anything else is a {@link NumberFormatException}.
 */
final class NumberText {
  private static final int MAX_DIGITS = 18;

  private final byte[] bytes;
  private final char[] chars = new char[400];

  NumberText(byte[] bytes) {
    this.bytes = bytes;
  }

  long integer(int start, int end) {
    boolean negative = bytes[start] == '-';
    int first = negative ? start + 1 : start;
    boolean plain = first < end && end - first <= MAX_DIGITS;
    long value = 0;
    for (int i = first; i < end; i++) {
      plain &= bytes[i] >= '0' && bytes[i] <= '9';
      value = 10 * value + (bytes[i] - '0');
    }
    if (plain) {
      return negative ? -value : value;
    }
    // Scripts often write whole numbers as 1.000000e+00.
    double real = real(start, end);
    if (!Numbers.isWhole(real)) {
      throw new NumberFormatException();
    }
    return (long) real;
  }

  double real(int start, int end) {
    int length = end - start;
    if (length == 0 || length > chars.length) {
      throw new NumberFormatException();
    }
    for (int i = 0; i < length; i++) {
      // Fortran writes its exponents with a D.
      int c = bytes[start + i] & 0xFF;
      chars[i] = c == 'D' || c == 'd' ? 'e' : (char) c;
    }
    if (chars[length - 1] <= '9' && chars[length - 1] != ')') {
      return NumberInput.parseDouble(chars, 0, length, true);
    }
    return switch (new String(bytes, start, length, UTF_8).toLowerCase(Locale.ROOT)) {
      case "nan", "-nan", "+nan", "-nan(ind)" -> Double.NaN;
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> throw new NumberFormatException();
    };
  }
}
