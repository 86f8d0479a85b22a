package org.daeti.mesh.io;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/** The arrays of a file that could be fibers. */
record Fibers(String path, List<Field> onCells, List<Field> onNodes) {
  private static final Pattern USUAL_NAME =
      Pattern.compile("(?i)_?(f0?|lon|fib(er|re)s?([ _-]?(dir|orientation|vec|field|long).*)?)");

  static Fibers of(String path, Draft draft) {
    return new Fibers(
        path,
        draft.cellFields.stream().filter(Field::holdsDirections).toList(),
        draft.nodeFields.stream().filter(Field::holdsDirections).toList());
  }

  List<String> names() {
    return all().map(Field::name).distinct().toList();
  }

  /** The array whose name says that it holds the fibers, if just one does. */
  @Nullable Field usual() {
    List<String> names = names().stream().filter(USUAL_NAME.asMatchPredicate()).toList();
    return names.size() == 1 ? named(names.get(0)) : null;
  }

  /** The array of this name; without a name the usual one, or else the only one. */
  Field choose(@Nullable String name) {
    if (name != null) {
      return named(name);
    }
    Field usual = usual();
    if (usual != null) {
      return usual;
    }
    List<String> names = names().stream().filter(n -> !n.equalsIgnoreCase("normals")).toList();
    if (names.size() != 1) {
      throw new BadInputException(
          path
              + (names.isEmpty()
                  ? ": holds no fibers; name a file that does, or give a direction or a rule"
                  : ": name the array that holds the fibers: " + String.join(", ", names)));
    }
    return named(names.get(0));
  }

  boolean isNodal(Field field) {
    return onNodes.contains(field);
  }

  /** A direction for each of so many elements, from its row of an array. */
  static double[] fromRows(Field field, int count, IntUnaryOperator rowOfElement) {
    double[] fibers = new double[3 * count];
    for (int element = 0; element < count; element++) {
      int row = rowOfElement.applyAsInt(element);
      (row < field.rows() ? field.direction(row) : Vec3.ZERO).store(fibers, element);
    }
    return fibers;
  }

  /**
   * Each element's mean of the directions at its nodes. A fiber has no sign, so each is first
   * turned to agree with the rest; a plain mean of opposite ones would cancel.
   */
  static double[] fromNodes(Field field, Elements elements, int[] rowOfNode) {
    double[] nodal = fromRows(field, rowOfNode.length, node -> rowOfNode[node]);
    double[] fibers = new double[3 * elements.count()];
    for (int element = 0; element < elements.count(); element++) {
      Vec3 guess = alignedSum(nodal, elements, element, Vec3.ZERO);
      alignedSum(nodal, elements, element, guess).unit().store(fibers, element);
    }
    return fibers;
  }

  /** Aligns the directions with a guess, or without one with their sum so far. */
  private static Vec3 alignedSum(double[] nodal, Elements elements, int element, Vec3 guess) {
    boolean guided = guess.dot(guess) > 0;
    Vec3 sum = Vec3.ZERO;
    for (int corner = 0; corner < elements.type(element).corners(); corner++) {
      Vec3 fiber = Vec3.at(nodal, elements.node(element, corner));
      sum = fiber.dot(guided ? guess : sum) < 0 ? sum.minus(fiber) : sum.plus(fiber);
    }
    return sum;
  }

  private Field named(String name) {
    return all()
        .filter(field -> field.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    path + ": no array of vectors '" + name + "'; " + Names.hint(name, names())));
  }

  private Stream<Field> all() {
    return Stream.concat(onCells.stream(), onNodes.stream());
  }
}
