package org.daeti.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  private record Field(String name, double... values) {}

  /** A chunk holds 8192 values. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8191, 8192, 8193, 20000})
  void sectionsOfAnySizeAreFoundByNameAndOthersSkipped(int size) throws IOException {
    double[] a = new SplittableRandom(1).doubles(size).toArray();
    byte[] saved = write(new Field("a", a), new Field("gone", a), new Field("b", 7));
    Field newA = new Field("a", new double[size]);
    Field newB = new Field("b", 0);
    read(saved, newB, newA);
    assertThat(newA.values).isEqualTo(a);
    assertThat(newB.values).containsExactly(7);
  }

  @Test
  void aMissingSectionIsNoticedBeforeAnyIsRestored() throws IOException {
    byte[] saved = write(new Field("a", 1));
    Field a = new Field("a", 0);
    assertThatThrownBy(() -> read(saved, a, new Field("b", 0)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("lacks the section b");
    assertThat(a.values).containsExactly(0);
  }

  @Test
  void namesakesGoByOrderAndMustBeAsMany() throws IOException {
    byte[] saved = write(new Field("probe", 1), new Field("probe", 2));
    Field second = new Field("probe", 0);
    read(saved, new Field("probe", 0), second);
    assertThat(second.values).containsExactly(2);
    assertThatThrownBy(() -> read(saved, second)).hasMessageContaining("lacks");
  }

  @Test
  void aSectionOfAnotherSizeIsRefused() throws IOException {
    byte[] saved = write(new Field("a", 1, 2), new Field("b", 3));
    assertThatThrownBy(() -> read(saved, new Field("a", 0))).hasMessageContaining("too long");
    assertThatThrownBy(() -> read(saved, new Field("a", 0, 0, 0)))
        .hasMessageContaining("too short");
  }

  @Test
  void everyFlippedBitAndEveryCutIsRefused() throws IOException {
    byte[] saved = write(new Field("a", 1, 2), new Field("gone", 3));
    for (int bit = 0; bit < 8 * saved.length; bit++) {
      byte[] flipped = saved.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertRefused(flipped);
    }
    for (int length = 0; length < saved.length; length++) {
      assertRefused(Arrays.copyOf(saved, length));
    }
  }

  private static void assertRefused(byte[] saved) {
    assertThatThrownBy(() -> read(saved, new Field("a", 0, 0))).isInstanceOf(IOException.class);
  }

  private static byte[] write(Field... fields) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    checkpoint(fields).write(out);
    return out.toByteArray();
  }

  private static void read(byte[] saved, Field... fields) throws IOException {
    checkpoint(fields).read(new ByteArrayInputStream(saved));
  }

  private static Checkpoint checkpoint(Field... fields) {
    Checkpoint checkpoint = new Checkpoint();
    for (Field field : fields) {
      checkpoint.add(field.name, saved -> saved.array(field.values));
    }
    return checkpoint;
  }
}
