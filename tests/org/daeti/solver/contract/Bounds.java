package org.daeti.solver.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.daeti.solver.Method;

/**
 * The errors that each method is allowed: those measured, plus 3% and rounded up, and rounding
 * alone for the charge. Those without a unit are relative. They are tight so that a slip which
 * leaves the order of a method as it was still shows. A method without a column is held to the
 * loosest bound of each row; give it a column once its errors are known.
 */
final class Bounds {
  private static final List<List<String>> TABLE =
      """
      error               | daeti    | ostar    | ost      | multirate
      short steps, mV     | 0.0022   | 0.0038   | 0.0038   | 0.0020
      fine cable, mV      | 0.014    | 0.0039   | 0.0069   | 0.026
      slow decay, mV      | 0.00068  | 0.00069  | 0.000093 | 0.0016
      uneven start, mV    | 0.013    | 0.0073   | 0.0033   | 0.011
      weak pulse, mV      | 0.0025   | 0.0025   | 0.0011   | 0.0011
      point in a cable    | 0.0016   | 0.0013   | 0.0013   | 0.0017
      point in a sheet    | 0.0087   | 0.0080   | 0.0080   | 0.0087
      point in tetrahedra | 0.039    | 0.033    | 0.033    | 0.038
      charge              | 1e-14    | 1e-14    | 1e-14    | 1e-14
      charge with slivers | 1e-14    | 1e-14    | 1e-14    | 0.000055
      sheet: speed        | 0.013    | 0.0034   | 0.0026   | 0.0026
      sheet: tilt         | 0.0080   | 0.0078   | 0.0078   | 0.0078
      tetrahedra: speed   | 0.014    | 0.0049   | 0.0042   | 0.0068
      tetrahedra: tilt    | 0.0067   | 0.0072   | 0.0072   | 0.0073
      fibrosis: LAT, ms   | 0.050    | 0.074    | 0.016    | 0.016
      fibrosis: APD90, ms | 1.5      | 3.1      | 0.59     | 0.40
      S2: LAT, ms         | 0.42     | 2.9      | 0.042    | 0.023
      S2: APD90, ms       | 0.16     | 1.6      | 0.032    | 0.41
      S2: peak, mV        | 0.061    | 0.19     | 0.018    | 0.11
      """
          .lines()
          .map(line -> Arrays.asList(line.split(" *\\| *", -1)))
          .toList();

  private Bounds() {}

  static void check(Method method, String error, double measured) {
    assertThat(Math.abs(measured))
        .as("%s under %s", error, method)
        .isLessThanOrEqualTo(bound(method, error));
  }

  private static double bound(Method method, String error) {
    List<String> row =
        TABLE.stream().filter(cells -> cells.get(0).equals(error)).findFirst().orElseThrow();
    int column = TABLE.get(0).indexOf(method.name().toLowerCase(Locale.ROOT));
    return column > 0
        ? Double.parseDouble(row.get(column))
        : row.stream().skip(1).mapToDouble(Double::parseDouble).max().orElseThrow();
  }
}
