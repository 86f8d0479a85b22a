package org.daeti.anatomy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.daeti.anatomy.Endocardium.Pose;
import org.daeti.mesh.Vec3;

/**
 * A Purkinje tree grown on a surface, after Sahli Costabal, Hurtado and Kuhl (2016),
 * doi:10.1016/j.jbiomech.2015.12.025. A bundle branch splits into fascicles, and each generation of
 * branches forks in two. A branch bends away from the others, and ends where it meets one.
 *
 * <p>Such a tree has no ends near its root, which would leave the septum to activate last. So the
 * bundle branch also has side branches, and twigs sprout from any stretch that is far from an end.
 */
final class FractalTree {
  private static final int SEGMENTS_PER_BRANCH = 10;

  /** The spread of branch lengths, and the distance that counts as a collision, in lengths. */
  private static final double SPREAD = 0.2;

  private static final double COLLISION = 0.2;

  /** The bundle branch runs this share of the way from the root to the cavity's tip. */
  private static final double BUNDLE_SHARE = 0.45;

  private static final double[] FASCICLE_ANGLES = {-120, -60, 0, 60, 120};

  /** The length of a fascicle, as a share of the way from the root to the cavity's tip. */
  private static final double FASCICLE_SHARE = 0.25;

  /** The length of a twig, in branch lengths. */
  private static final double TWIG = 0.4;

  /** A point of a branch, from which others may start. */
  private record Tip(Pose pose, int point, int branch) {}

  private final Endocardium surface;
  private final TreeShape shape;
  private final Predicate<Vec3> allowed;
  private final double segment;
  private final List<Pose> poses = new ArrayList<>();
  private final BitSet inner = new BitSet();
  private final IntArrayList parentOfPoint = new IntArrayList();
  private final IntArrayList branchOfPoint = new IntArrayList();
  private final IntArrayList parentOfBranch = new IntArrayList();

  /** The points in each cube of a grid as wide as a branch is long. */
  private final Long2ObjectOpenHashMap<IntArrayList> cubes = new Long2ObjectOpenHashMap<>();

  /**
   * @param allowed where branches may grow; the bundle branch runs anywhere
   */
  FractalTree(Endocardium surface, TreeShape shape, Predicate<Vec3> allowed) {
    this.surface = surface;
    this.shape = shape;
    this.allowed = allowed;
    this.segment = shape.branchLength() / SEGMENTS_PER_BRANCH;
  }

  void grow(Pose root, Vec3 cavityTip, Random random) {
    double way = root.point().distance(cavityTip);
    Tip bundle = growBundle(root, cavityTip, BUNDLE_SHARE * way);
    List<Tip> tips = new ArrayList<>();
    for (double angle : FASCICLE_ANGLES) {
      growBranch(bundle, angle, Math.max(FASCICLE_SHARE * way, shape.branchLength()), tips);
    }
    for (int point = SEGMENTS_PER_BRANCH;
        point + SEGMENTS_PER_BRANCH <= bundle.point();
        point += SEGMENTS_PER_BRANCH) {
      growBranch(tipAt(point), 90, drawLength(random), tips);
      growBranch(tipAt(point), -90, drawLength(random), tips);
    }
    for (int generation = 0; generation < shape.generations(); generation++) {
      List<Tip> parents = tips;
      tips = new ArrayList<>();
      Collections.shuffle(parents, random);
      for (Tip parent : parents) {
        double angle = random.nextBoolean() ? shape.branchAngle() : -shape.branchAngle();
        growBranch(parent, angle, drawLength(random), tips);
        growBranch(parent, -angle, drawLength(random), tips);
      }
    }
    sproutTwigs(random);
  }

  List<Vec3> points() {
    return poses.stream().map(Pose::point).toList();
  }

  /** The point that a point grew from; -1 for the root, which is point 0. */
  int parent(int point) {
    return parentOfPoint.getInt(point);
  }

  /** The points from which nothing grew. */
  int[] ends() {
    return IntStream.range(0, poses.size()).filter(point -> !inner.get(point)).toArray();
  }

  private void sproutTwigs(Random random) {
    int grown = poses.size();
    for (int point = 0; point < grown; point++) {
      Vec3 here = poses.get(point).point();
      if (IntStream.of(near(here))
          .allMatch(
              other ->
                  inner.get(other)
                      || poses.get(other).point().distance(here) > shape.branchLength())) {
        double angle = random.nextBoolean() ? 90 : -90;
        growBranch(tipAt(point), angle, TWIG * shape.branchLength(), new ArrayList<>());
      }
    }
  }

  private Tip tipAt(int point) {
    return new Tip(poses.get(point), point, branchOfPoint.getInt(point));
  }

  private double drawLength(Random random) {
    return shape.branchLength() * Math.max(COLLISION, 1 + SPREAD * random.nextGaussian());
  }

  private Tip growBundle(Pose root, Vec3 target, double length) {
    parentOfBranch.add(-1);
    Pose pose = root;
    int point = add(root, -1, 0);
    for (int step = 0; step * segment < length; step++) {
      pose = surface.facing(pose, target.minus(pose.point()));
      Pose next = surface.walk(pose, segment);
      if (next == null) {
        break;
      }
      pose = next;
      point = add(pose, point, 0);
    }
    return new Tip(pose, point, 0);
  }

  /** Adds the branch's tip to {@code tips} if it reaches its full length. */
  private void growBranch(Tip from, double angle, double length, List<Tip> tips) {
    int branch = parentOfBranch.size();
    parentOfBranch.add(from.branch());
    Pose pose = surface.turned(from.pose(), angle);
    int point = from.point();
    for (int step = 0; step * segment < length; step++) {
      Pose next = surface.walk(pose, segment);
      if (next == null || !allowed.test(next.point())) {
        return;
      }
      Vec3 push = Vec3.ZERO;
      double nearest = shape.branchLength();
      for (int other : near(next.point())) {
        Vec3 away = next.point().minus(poses.get(other).point());
        int owner = branchOfPoint.getInt(other);
        boolean kin = owner == from.branch() || parentOfBranch.getInt(owner) == from.branch();
        if (!kin && away.length() < COLLISION * shape.branchLength()) {
          return;
        }
        if (owner != branch && away.length() < nearest) {
          nearest = away.length();
          push = away.unit();
        }
      }
      pose = surface.facing(next, next.heading().plus(push.times(shape.repulsion())));
      point = add(pose, point, branch);
    }
    tips.add(new Tip(pose, point, branch));
  }

  private int add(Pose pose, int parent, int branch) {
    int point = poses.size();
    poses.add(pose);
    if (parent >= 0) {
      inner.set(parent);
    }
    parentOfPoint.add(parent);
    branchOfPoint.add(branch);
    cubes.computeIfAbsent(cube(pose.point(), 0, 0, 0), key -> new IntArrayList()).add(point);
    return point;
  }

  /** At least the points within a branch's length. */
  private int[] near(Vec3 position) {
    IntArrayList found = new IntArrayList();
    for (int shift = 0; shift < 27; shift++) {
      IntArrayList cube =
          cubes.get(cube(position, shift % 3 - 1, shift / 3 % 3 - 1, shift / 9 - 1));
      if (cube != null) {
        found.addAll(cube);
      }
    }
    return found.toIntArray();
  }

  private long cube(Vec3 position, int shiftX, int shiftY, int shiftZ) {
    Vec3 scaled = position.times(1 / shape.branchLength());
    return (((long) Math.floor(scaled.x()) + shiftX) << 42)
        + (((long) Math.floor(scaled.y()) + shiftY) << 21)
        + ((long) Math.floor(scaled.z()) + shiftZ);
  }
}
