package org.daeti.cell.compile.generate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.cell.compile.graph.Code;
import org.daeti.cell.compile.graph.Node;

/**
 * The stages of a step, and where each finds its values. Values pass between stages in the slots of
 * a scratch array, which starts with the table's columns.
 */
public final class Schedule {
  /**
   * @param saved the slot for each value that a later stage needs
   * @param loaded the slot of each value that comes from the table or an earlier stage
   * @param updated the new value of each state that no later stage reads
   */
  record Stage(
      List<Node> operations,
      Map<Node, Integer> loaded,
      Map<Node, Integer> saved,
      Map<Integer, Node> updated) {}

  private final List<Stage> stages = new ArrayList<>();

  /** The last stage that computes or reads each value. */
  private final Map<Node, Integer> lastStage = new HashMap<>();

  private int slots;

  /**
   * @param updates the new value of each state
   * @param columns how many columns the table has
   */
  public Schedule(List<Node> updates, int columns, Dialect dialect) {
    for (List<Node> part : Ordering.inStages(updates, dialect)) {
      int s = stages.size();
      stages.add(new Stage(part, new HashMap<>(), new HashMap<>(), new LinkedHashMap<>()));
      for (Node node : part) {
        lastStage.put(node, s);
        for (Node arg : node.args) {
          lastStage.put(arg, s);
        }
      }
    }
    placeUpdates(updates);
    assignSlots(columns);
  }

  List<Stage> stages() {
    return stages;
  }

  public int slots() {
    return slots;
  }

  /** A state is overwritten once its new value is known and its old one has been read. */
  private void placeUpdates(List<Node> updates) {
    int[] stageOf = new int[updates.size()];
    lastStage.forEach(
        (node, stage) -> {
          if (node.code == Code.STATE && node.index() < stageOf.length) {
            stageOf[node.index()] = stage;
          }
        });
    for (int state = 0; state < updates.size(); state++) {
      Node value = updates.get(state);
      if (value.code != Code.STATE) {
        int stage = Math.max(stageOf[state], lastStage.getOrDefault(value, 0));
        stages.get(stage).updated.put(state, value);
        lastStage.put(value, stage);
      }
    }
  }

  private void assignSlots(int columns) {
    Map<Node, Integer> live = new HashMap<>();
    lastStage.keySet().stream()
        .filter(node -> node.code == Code.TABULATED)
        .forEach(node -> live.put(node, node.index()));
    slots = columns;
    for (int s = 0; s < stages.size(); s++) {
      Stage stage = stages.get(s);
      stage.loaded.putAll(live);
      BitSet taken = new BitSet();
      live.values().forEach(taken::set);
      int now = s;
      live.keySet().removeIf(node -> lastStage.getOrDefault(node, 0) <= now);
      for (Node node : stage.operations) {
        if (lastStage.getOrDefault(node, 0) > s) {
          int slot = taken.nextClearBit(0);
          taken.set(slot);
          live.put(node, slot);
          stage.saved.put(node, slot);
          slots = Math.max(slots, slot + 1);
        }
      }
    }
  }
}
