package org.daeti.pipeline;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.daeti.scenario.Key;
import org.hipparchus.random.SobolSequenceGenerator;

/** Seeded points that fill the space of the sampled paths. */
record Sample(
    @Key(doc = "The number of draws.", min = 1, max = Design.MOST_RUNS) int count,
    @Key(
            doc =
                "How the draws spread. Raising the count of random or sobol keeps the earlier draws.",
            byDefault = "random")
        Method method,
    @Key(doc = "A seed gives the same draws on any machine.", byDefault = "1") long seed,
    @Key(doc = "The distribution of each dotted path, in that path's units.")
        Map<String, Distribution> paths) {
  static final int MOST_PATHS = 200;
  static final int MOST_VALUES = 1_000_000;

  private static final int BITS = 52;

  enum Method {
    RANDOM,
    LATIN_HYPERCUBE,
    SOBOL
  }

  /**
   * For each path, {@code count} numbers strictly between 0 and 1. A path's random stream depends
   * only on the seed and its name, so other paths may come and go.
   */
  List<double[]> fractions(List<String> names) {
    double[][] sobol = new double[method == Method.SOBOL ? count : 0][];
    if (method == Method.SOBOL) {
      SobolSequenceGenerator sequence = new SobolSequenceGenerator(names.size());
      for (int i = 0; i < count; i++) {
        sobol[i] = sequence.nextVector();
      }
    }
    List<double[]> fractions = new ArrayList<>();
    for (String name : names) {
      long nameBits =
          ByteBuffer.wrap(Sha256.of((seed + " " + name).getBytes(StandardCharsets.UTF_8)))
              .getLong();
      UniformRandomProvider stream = RandomSource.SPLIT_MIX_64.create(nameBits);
      fractions.add(
          switch (method) {
            case RANDOM -> random(stream);
            case LATIN_HYPERCUBE -> stratified(stream);
            case SOBOL -> shifted(sobol, fractions.size(), bits(stream));
          });
    }
    return fractions;
  }

  private double[] random(UniformRandomProvider stream) {
    return IntStream.range(0, count).mapToDouble(i -> fraction(bits(stream))).toArray();
  }

  /** One point in each of {@code count} equal intervals, in random order. */
  private double[] stratified(UniformRandomProvider stream) {
    double[] order = random(stream);
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(interval -> order[interval]))
        .mapToDouble(
            interval -> Math.min((interval + fraction(bits(stream))) / count, Math.nextDown(1.0)))
        .toArray();
  }

  /** A random digital shift makes each point uniform, and keeps the sequence's even spread. */
  private double[] shifted(double[][] sobol, int dimension, long shift) {
    return IntStream.range(0, count)
        .mapToDouble(i -> fraction((long) Math.scalb(sobol[i][dimension], BITS) ^ shift))
        .toArray();
  }

  private static long bits(UniformRandomProvider stream) {
    return stream.nextLong() >>> (Long.SIZE - BITS);
  }

  private static double fraction(long bits) {
    return Math.scalb(bits + 0.5, -BITS);
  }
}
