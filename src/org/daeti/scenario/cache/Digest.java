package org.daeti.scenario.cache;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.daeti.cell.CellModel;
import org.daeti.cell.Expr;

/** A SHA-256 hash of values, the same on every machine and JDK. */
public final class Digest {
  private final MessageDigest sha = algorithm();
  private final ByteBuffer word = ByteBuffer.allocate(8);

  /** The plain hash of some bytes, as {@code sha256sum} gives it. */
  public static byte[] sha256(byte[] bytes) {
    return algorithm().digest(bytes);
  }

  private static MessageDigest algorithm() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public Digest add(double value) {
    sha.update(word.putDouble(0, value).array());
    return this;
  }

  public Digest add(double[] values) {
    add(values.length);
    Arrays.stream(values).forEach(this::add);
    return this;
  }

  public Digest add(int[] values) {
    add(values.length);
    Arrays.stream(values).forEach(this::add);
    return this;
  }

  public Digest add(byte[] values) {
    add(values.length);
    sha.update(values);
    return this;
  }

  public Digest add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds named values in the map's own order. */
  public Digest add(Map<String, Double> values) {
    add(values.size());
    values.forEach((name, value) -> add(name).add(value));
    return this;
  }

  /** Adds a model's equations and values. */
  public Digest add(CellModel model) {
    model.states().forEach(state -> add(state.name()).add(state.initial()).add(state.derivative()));
    model.parameters().forEach(parameter -> add(parameter.name()).add(parameter.value()));
    model.definitions().forEach(definition -> add(definition.name()).add(definition.value()));
    model.cellTypes().forEach((type, values) -> add(type).add(new TreeMap<>(values)));
    return add(model.safeStep().orElse(0));
  }

  private Digest add(Expr expression) {
    if (expression instanceof Expr.Apply apply) {
      add(apply.op().name());
      apply.args().forEach(this::add);
      return this;
    }
    return expression instanceof Expr.Num number ? add(number.value()) : add(expression.toString());
  }

  /** Ends the hash. */
  byte[] bytes() {
    return sha.digest();
  }

  public String hex() {
    return HexFormat.of().formatHex(bytes());
  }
}
