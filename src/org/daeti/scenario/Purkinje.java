package org.daeti.scenario;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.daeti.anatomy.PurkinjeGroup;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** Purkinje trees, which stimulate the nodes near their ends. */
public record Purkinje(
    @Key(doc = "The seed of the trees.", byDefault = "1") long seed,
    @Key(
            doc = "Nodes this near an end are stimulated.",
            unit = Dimension.LENGTH,
            byDefault = "2 mm",
            above = 0)
        double junctionRadius,
    @Key(doc = "When each group of ends fires, after the start of a cycle.", byDefault = "{}")
        Delays delays,
    @Key(doc = "The groups that stay silent.", byDefault = "[]") Set<PurkinjeGroup> blocked,
    @Key(doc = "Where the trees start. By default high on the septum.", byDefault = "{}")
        Roots roots,
    @Key(doc = "How the trees grow.", byDefault = "{}") Tree tree,
    @Key(doc = "When the first cycle starts.", unit = Dimension.TIME, byDefault = "0 ms", min = 0)
        double start,
    @Key(
            doc = "The time between cycles. Without it there is one.",
            unit = Dimension.TIME,
            above = 0)
        @Nullable Double period,
    @Key(doc = "The length of a pulse.", unit = Dimension.TIME, byDefault = "1 ms", above = 0)
        double duration,
    @Key(doc = "The current.", unit = Dimension.CURRENT_DENSITY) @Nullable Double amplitude,
    @Key(doc = "In place of amplitude: a multiple of the threshold.", above = 0)
        @Nullable Double timesThreshold)
    implements Serializable {
  public Purkinje {
    blocked = Collections.unmodifiableSet(new TreeSet<>(blocked));
  }

  public record Delays(
      @Key(
              doc = "The apical half of the left cavity.",
              unit = Dimension.TIME,
              byDefault = "0 ms",
              min = 0)
          double leftApex,
      @Key(
              doc = "The basal half of the left cavity.",
              unit = Dimension.TIME,
              byDefault = "7 ms",
              min = 0)
          double leftBase,
      @Key(
              doc = "The apical half of the right cavity.",
              unit = Dimension.TIME,
              byDefault = "4 ms",
              min = 0)
          double rightApex,
      @Key(
              doc = "The basal half of the right cavity.",
              unit = Dimension.TIME,
              byDefault = "11 ms",
              min = 0)
          double rightBase)
      implements Serializable {
    public double of(PurkinjeGroup group) {
      return switch (group) {
        case LEFT_APEX -> leftApex;
        case LEFT_BASE -> leftBase;
        case RIGHT_APEX -> rightApex;
        case RIGHT_BASE -> rightBase;
      };
    }
  }

  public record Roots(
      @Key(
              doc = "A point near the left endocardium.",
              unit = Dimension.LENGTH,
              minItems = 3,
              maxItems = 3)
          @Nullable List<Double> left,
      @Key(
              doc = "A point near the right endocardium.",
              unit = Dimension.LENGTH,
              minItems = 3,
              maxItems = 3)
          @Nullable List<Double> right)
      implements Serializable {
    public Roots {
      left = Frozen.list(left);
      right = Frozen.list(right);
    }
  }

  public record Tree(
      @Key(
              doc = "How many times, at most, the fascicles fork.",
              byDefault = "20",
              min = 0,
              max = 200)
          int generations,
      @Key(
              doc = "The mean length of a branch.",
              unit = Dimension.LENGTH,
              byDefault = "6 mm",
              min = 0.05)
          double branchLength,
      @Key(
              doc = "How far each of two branches turns from its parent.",
              unit = Dimension.ANGLE,
              byDefault = "15 deg",
              min = 0,
              max = 90)
          double branchAngle,
      @Key(
              doc = "How strongly branches bend away from each other.",
              byDefault = "0.1",
              min = 0,
              max = 1)
          double repulsion)
      implements Serializable {}
}
