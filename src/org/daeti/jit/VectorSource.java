package org.daeti.jit;

/** The pieces of text that all generated Vector API source shares. */
public final class VectorSource {
  /** Wider vectors than this, which some Arm processors have, are not used. */
  public static final int MOST_LANES = 8;

  public static final String IMPORTS = "import jdk.incubator.vector.*;";

  /** Declares {@code S}, the species, and {@code L}, its number of lanes. */
  public static final String CONSTANTS =
      """
      static final VectorSpecies S = DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
      static final int L = S.length();
      static final Class EXACT = S.vectorType();
      """;

  private VectorSource() {}

  public static String load(String array, String index) {
    return "DoubleVector.fromArray(S, " + array + ", " + index + ")";
  }

  /**
   * Without the cast, C2 learns the vector's class from a profile. A busy JVM may have gathered
   * none, and the compiled store would then make an object of every vector, for ever.
   */
  public static String store(String vector, String array, String index) {
    return "((DoubleVector) EXACT.cast(" + vector + ")).intoArray(" + array + ", " + index + ")";
  }
}
