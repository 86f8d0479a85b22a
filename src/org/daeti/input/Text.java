package org.daeti.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Decodes text as editors save it. */
public final class Text {
  private Text() {}

  /**
   * The text of a UTF-8, UTF-16 or UTF-32 file, without byte-order mark and with {@code \n} line
   * ends. Other bytes are refused with their line, since a code page could only be guessed.
   */
  public static String decode(String file, byte[] bytes) {
    Charset charset = wideCharset(bytes).orElse(StandardCharsets.UTF_8);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = tidy(chars.flip().toString());
    if (broken) {
      long line = 1 + text.chars().filter(c -> c == '\n').count();
      throw BadInputException.at(
          file, line, "this line is not valid " + charset + " text; save the file as UTF-8");
    }
    return text;
  }

  /**
   * Like {@link #decode}, but bytes that are not valid become U+FFFD. For formats whose meaning is
   * all ASCII, where a code page can only touch comments.
   */
  public static String decodeLeniently(byte[] bytes) {
    return tidy(new String(bytes, wideCharset(bytes).orElse(StandardCharsets.UTF_8)));
  }

  /** UTF-16 or UTF-32, if a byte-order mark or the zeros of a first ASCII character show it. */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return Optional.of(Charset.forName(head == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE"));
    }
    if (head >>> 16 == 0xFFFE || (head & 0x00FF00FF) == 0) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (head >>> 16 == 0xFEFF || (head & 0xFF00FF00) == 0) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  private static String tidy(String text) {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }
}
