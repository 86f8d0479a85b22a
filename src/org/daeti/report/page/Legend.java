package org.daeti.report.page;

import java.util.List;

/**
 * What the colours and the dashes of a figure's series stand for.
 *
 * @param ordered whether the colours stand for rising numbers, and so form a ramp
 */
public record Legend(List<String> colours, List<String> dashes, boolean ordered) {
  public static final Legend NONE = of(List.of());

  public static Legend of(List<String> colours) {
    return new Legend(colours, List.of(), false);
  }

  /** A place in each of the two lists. */
  public record Pen(int colour, int dash) {
    public static final Pen FIRST = new Pen(0, 0);
  }
}
