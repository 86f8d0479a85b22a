package org.daeti.mesh.io;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.daeti.mesh.ElementType;
import org.jspecify.annotations.Nullable;

/** One of Abaqus's element types, and how many nodes it lists. */
record AbaqusElement(ElementType type, int nodes) {
  static final int MAX_NODES = 27;

  private static final Pattern SOLID = family("(?:C|DC|DCC|AC|COH|EMC|Q|QC)3D|SC|CSS");
  private static final Pattern FLAT =
      family("CPS|CPEG?|CG?AX|DCAX|(?:DC|DCC|AC|COH|EMC)2D|(?:M|R|F|SFM)3D|STRI|D?S");
  private static final Pattern LINE = family("(?:T|R|RB)2D|(?:T|RB)3D|DC1D|(?:B|PIPE)[23]");
  private static final Pattern NO_TISSUE =
      Pattern.compile("MASS|ROTARYI|HEATCAP|(SPRING|DASHPOT|CONN|DCOUP|GAP|JOINT).*");

  /** The type that an *ELEMENT line names; null for masses, springs and connectors. */
  static @Nullable AbaqusElement of(AbaqusBlock block) {
    String name = block.require("TYPE").toUpperCase(Locale.ROOT);
    if (NO_TISSUE.matcher(name).matches()) {
      return null;
    }
    int solid = number(SOLID, name);
    int flat = name.equals("STRI65") ? 6 : number(FLAT, name);
    int line = number(LINE, name);
    if (line >= 1 && line <= 3) {
      // A beam's last digit is its order, and only quadratic ones have a third node.
      boolean beam = name.startsWith("B") || name.startsWith("P");
      return new AbaqusElement(ElementType.LINE, line == (beam ? 2 : 3) ? 3 : 2);
    }
    ElementType type =
        switch (solid > 0 ? solid : -flat) {
          case 4, 10 -> ElementType.TETRAHEDRON;
          case 5, 13 -> ElementType.PYRAMID;
          case 6, 15 -> ElementType.WEDGE;
          case 8, 20, 27 -> ElementType.HEXAHEDRON;
          case -3, -6 -> ElementType.TRIANGLE;
          case -4, -8, -9 -> ElementType.QUADRILATERAL;
          default ->
              throw block.fault(
                  "element type "
                      + Cursor.quoted(name)
                      + " is not read; use a solid, shell, plane or truss type such as C3D4");
        };
    return new AbaqusElement(type, Math.max(solid, flat));
  }

  /** Puts the listed nodes into VTK's order. */
  void reorder(int[] listed) {
    if (type == ElementType.WEDGE) {
      Mending.mirror(type, listed, 0);
    } else if (type == ElementType.LINE) {
      listed[1] = listed[nodes - 1];
    }
  }

  /** The face that Abaqus calls S1, S2 and so on, as {@link ElementType} numbers it. */
  static int face(ElementType type, int side) {
    return type == ElementType.WEDGE && side > 2 ? 7 - side : side - 1;
  }

  private static Pattern family(String prefixes) {
    return Pattern.compile("(?:" + prefixes + ")(\\d{1,2})(?:[A-Z].*)?");
  }

  private static int number(Pattern family, String name) {
    Matcher matcher = family.matcher(name);
    return matcher.matches() ? Integer.parseInt(matcher.group(1)) : 0;
  }
}
