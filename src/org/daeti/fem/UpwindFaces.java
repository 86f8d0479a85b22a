package org.daeti.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Incidence;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * The local step of the eikonal equation {@code grad T . D grad T = s^2}: the earliest time at
 * which a front can reach a node from the far faces of its elements, on which T is linear (the
 * Hopf-Lax formula). It is exact for a plane wave on any element, whatever the fibers.
 *
 * <p>Lengths are in the metric of the inverse of D, and so in ms^1/2, like the slowness s. For one
 * thread at a time.
 */
public final class UpwindFaces {
  /**
   * A straight path from a face to a node.
   *
   * @param normal the gradient of T over the slowness, in real space
   * @param spread the variance of the face's corners round its start, for each direction in the
   *     face
   */
  public record Ray(double length, Vec3 normal, double spread) {}

  private static final int MOST_CORNERS = 8;

  /** A face that is flatter than this, seen from the node, is reached through its edges. */
  private static final double FLAT = 1e-10;

  /** By type and corner: the far faces, cut into simplices of three corners, some repeated. */
  private static final int[][][] FAR_FACES =
      Arrays.stream(ElementType.values()).map(UpwindFaces::farFaces).toArray(int[][][]::new);

  private final Elements elements;
  private final Incidence incidence;
  private final Metric metric;
  private final double[] offsets = new double[3 * MOST_CORNERS];
  private final double[] squares = new double[MOST_CORNERS];
  private final double[] times = new double[MOST_CORNERS];
  private final int[] upwind = new int[3];
  private final double[] shares = new double[3];
  private int element;
  private int bestElement;
  private int firstCorner;
  private double slowness;
  private double best;

  public UpwindFaces(Mesh mesh, Incidence incidence, Conductivity conductivity) {
    elements = mesh.elements();
    this.incidence = incidence;
    metric = new Metric(mesh, conductivity);
  }

  /**
   * The earliest arrival at a node, in ms; infinite if no neighbour leads to it.
   *
   * @param time by node; infinite where the front has not been and is not expected
   * @param notBefore a neighbour whose own wave would have arrived before this does not count
   */
  @SuppressWarnings("EnumOrdinal") // FAR_FACES is built from values(), and this is the hot path.
  public double arrival(int node, double slowness, double[] time, double notBefore) {
    this.slowness = slowness;
    best = Double.POSITIVE_INFINITY;
    int[] corners = elements.corners();
    for (int i = incidence.starts()[node]; i < incidence.starts()[node + 1]; i++) {
      element = incidence.elements()[i];
      firstCorner = elements.offsets()[element];
      int count = elements.offsets()[element + 1] - firstCorner;
      int own = 0;
      boolean promising = false;
      for (int corner = 0; corner < count; corner++) {
        int other = corners[firstCorner + corner];
        own = other == node ? corner : own;
        times[corner] = other == node ? Double.POSITIVE_INFINITY : time[other];
        promising |= times[corner] < best;
      }
      if (promising && metric.load(element)) {
        place(node, count, notBefore);
        int[] faces = FAR_FACES[elements.type(element).ordinal()][own];
        for (int f = 0; f < faces.length; f += 3) {
          throughFace(faces[f], faces[f + 1], faces[f + 2]);
        }
      }
    }
    return best;
  }

  /** One of the three nodes between which the last {@link #arrival} came; they may repeat. */
  public int upwind(int index) {
    return upwind[index];
  }

  /** The barycentric weight of an {@link #upwind} node at the point from which it came. */
  public double share(int index) {
    return shares[index];
  }

  /** The path of the last {@link #arrival}, which must have been finite. */
  public Ray ray(int node) {
    metric.load(bestElement);
    Vec3 start = Vec3.ZERO;
    double square = 0;
    for (int i = 0; i < 3; i++) {
      metric.offset(node, upwind[i], offsets, i);
      start = start.plus(Vec3.at(offsets, i).times(shares[i]));
      square += shares[i] * dot(i, i);
    }
    int directions = Math.max(1, elements.type(bestElement).dimension() - 1);
    return new Ray(
        start.length(),
        metric.stretch(start.unit()).times(-1),
        (square - start.dot(start)) / directions);
  }

  private void place(int node, int count, double notBefore) {
    for (int corner = 0; corner < count; corner++) {
      if (times[corner] < Double.POSITIVE_INFINITY) {
        metric.offset(node, elements.corners()[firstCorner + corner], offsets, corner);
        squares[corner] = dot(corner, corner);
        double direct = times[corner] + slowness * Math.sqrt(squares[corner]);
        if (direct < notBefore) {
          times[corner] = Double.POSITIVE_INFINITY;
        } else {
          offer(direct, corner, 1, corner, 0, corner, 0);
        }
      }
    }
  }

  private void throughFace(int a, int b, int c) {
    if (a == b || !(times[a] < best || times[b] < best || times[c] < best)) {
      return;
    }
    if (b == c) {
      throughEdge(a, b);
    } else if (!(times[a] + times[b] + times[c] < Double.POSITIVE_INFINITY)
        || !throughTriangle(a, b, c)) {
      throughEdge(a, b);
      throughEdge(b, c);
      throughEdge(a, c);
    }
  }

  /** Returns whether the triangle's edges can give nothing earlier. */
  private boolean throughTriangle(int a, int b, int c) {
    double ab = dot(a, b);
    double ac = dot(a, c);
    double bc = dot(b, c);
    // The adjugate of the Gram matrix of the three offsets.
    double aa2 = squares[b] * squares[c] - bc * bc;
    double bb2 = squares[a] * squares[c] - ac * ac;
    double cc2 = squares[a] * squares[b] - ab * ab;
    double ab2 = ac * bc - ab * squares[c];
    double ac2 = ab * bc - ac * squares[b];
    double bc2 = ab * ac - bc * squares[a];
    double determinant = squares[a] * aa2 + ab * ab2 + ac * ac2;
    if (!(determinant > FLAT * squares[a] * squares[b] * squares[c])) {
      return false;
    }
    double tb = times[b] - times[a];
    double tc = times[c] - times[a];
    double sumA = aa2 + ab2 + ac2;
    double sumB = ab2 + bb2 + bc2;
    double sumC = ac2 + bc2 + cc2;
    double lagA = ab2 * tb + ac2 * tc;
    double lagB = bb2 * tb + bc2 * tc;
    double lagC = bc2 * tb + cc2 * tc;
    double delay =
        laterRoot(
            sumA + sumB + sumC,
            lagA + lagB + lagC,
            lagB * tb + lagC * tc - slowness * slowness * determinant);
    double wa = delay * sumA - lagA;
    double wb = delay * sumB - lagB;
    double wc = delay * sumC - lagC;
    if (wa >= 0 && wb >= 0 && wc >= 0) {
      offer(times[a] + delay, a, wa, b, wb, c, wc);
      return true;
    }
    // The least over the triangle's whole plane bounds the least over its edges.
    return times[a] + delay >= best;
  }

  private void throughEdge(int a, int b) {
    double tb = times[b] - times[a];
    if (!Double.isFinite(tb)) {
      return;
    }
    double ab = dot(a, b);
    double determinant = squares[a] * squares[b] - ab * ab;
    if (!(determinant > FLAT * squares[a] * squares[b])) {
      return;
    }
    double sumA = squares[b] - ab;
    double sumB = squares[a] - ab;
    double delay =
        laterRoot(sumA + sumB, sumB * tb, squares[a] * tb * tb - slowness * slowness * determinant);
    double wa = delay * sumA + ab * tb;
    double wb = delay * sumB - squares[a] * tb;
    if (wa >= 0 && wb >= 0) {
      offer(times[a] + delay, a, wa, b, wb, b, 0);
    }
  }

  /** Of {@code a x^2 - 2 b x + c}; NaN if there is none. */
  private static double laterRoot(double a, double b, double c) {
    return (b + Math.sqrt(b * b - a * c)) / a;
  }

  private void offer(double time, int a, double wa, int b, double wb, int c, double wc) {
    if (time < best) {
      best = time;
      bestElement = element;
      double scale = 1 / (wa + wb + wc);
      upwind[0] = elements.corners()[firstCorner + a];
      upwind[1] = elements.corners()[firstCorner + b];
      upwind[2] = elements.corners()[firstCorner + c];
      shares[0] = wa * scale;
      shares[1] = wb * scale;
      shares[2] = wc * scale;
    }
  }

  private double dot(int a, int b) {
    return offsets[3 * a] * offsets[3 * b]
        + offsets[3 * a + 1] * offsets[3 * b + 1]
        + offsets[3 * a + 2] * offsets[3 * b + 2];
  }

  private static int[][] farFaces(ElementType type) {
    return IntStream.range(0, type.corners())
        .mapToObj(corner -> farFaces(type, corner))
        .toArray(int[][]::new);
  }

  private static int[] farFaces(ElementType type, int corner) {
    List<Integer> simplices = new ArrayList<>();
    for (int face = 0; face < type.faceCount(); face++) {
      int f = face;
      List<Integer> ring =
          IntStream.range(0, type.faceType(face).corners())
              .mapToObj(i -> type.faceCorner(f, i))
              .toList();
      if (ring.contains(corner)) {
        continue;
      }
      // A quadrilateral is cut from its corner next to the node, so that mirror images agree.
      int from =
          IntStream.range(0, ring.size())
              .filter(i -> joined(type, corner, ring.get(i)))
              .findFirst()
              .orElse(0);
      for (int i = 1; i < Math.max(2, ring.size() - 1); i++) {
        simplices.add(ring.get(from));
        simplices.add(ring.get((from + i) % ring.size()));
        simplices.add(ring.get((from + Math.min(i + 1, ring.size() - 1)) % ring.size()));
      }
    }
    return simplices.stream().mapToInt(Integer::intValue).toArray();
  }

  private static boolean joined(ElementType type, int a, int b) {
    return IntStream.range(0, type.edgeCount())
        .anyMatch(
            edge ->
                (type.edgeCorner(edge, 0) == a && type.edgeCorner(edge, 1) == b)
                    || (type.edgeCorner(edge, 0) == b && type.edgeCorner(edge, 1) == a));
  }
}
