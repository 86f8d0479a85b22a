package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Collects messages, so that a user learns of all faults at once, and of each only once. */
final class Problems {
  private static final int MOST_SHOWN = 50;
  private static final int BRIEF_CHARS = 100;

  private final Map<String, Place> placeByMessage = new LinkedHashMap<>();

  void add(Place place, String path, String message) {
    if (!full()) {
      String told = place.tell(path.isEmpty() ? message : brief(path) + ": " + message);
      placeByMessage.put(oneLine(told), place);
    }
  }

  /** What {@code work} gives, or null if it finds a fault, which is then told at this place. */
  <T> @Nullable T attempt(Place place, String path, Supplier<@Nullable T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      e.problems().forEach(problem -> add(place, path, problem));
      return null;
    }
  }

  boolean any() {
    return !placeByMessage.isEmpty();
  }

  /** Whether looking for more is pointless. */
  boolean full() {
    return placeByMessage.size() > MOST_SHOWN;
  }

  /** The messages in the order of the file. */
  List<String> messages() {
    List<String> messages =
        new ArrayList<>(
            placeByMessage.entrySet().stream()
                .limit(MOST_SHOWN)
                .sorted(Comparator.comparingInt(entry -> entry.getValue().line()))
                .map(Map.Entry::getKey)
                .toList());
    if (full()) {
      messages.add("there are more; only the first " + MOST_SHOWN + " are shown");
    }
    return messages;
  }

  void throwIfAny() {
    if (any()) {
      throw new BadInputException(messages());
    }
  }

  /** A user's text cut down to fit on one line of a message. */
  static String brief(String text) {
    return oneLine(text.length() > BRIEF_CHARS ? text.substring(0, BRIEF_CHARS) + "..." : text);
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
