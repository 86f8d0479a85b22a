package org.daeti.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A value of a pipeline file, as written. Nodes never change, so the trees of a study's runs share
 * all that they have in common. A value in a mapping has the place of its key.
 */
sealed interface YamlNode {
  Place place();

  /** The value in a few words, for messages. */
  String brief();

  /** Text, a number or a flag: the key decides which, so YAML's own guesses play no part. */
  record Scalar(Place place, String text) implements YamlNode {
    @Override
    public String brief() {
      return "'" + Problems.brief(text) + "'";
    }
  }

  record Null(Place place) implements YamlNode {
    @Override
    public String brief() {
      return "nothing";
    }
  }

  record Sequence(Place place, List<YamlNode> items) implements YamlNode {
    @Override
    public String brief() {
      return "a list";
    }
  }

  record Mapping(Place place, Map<String, YamlNode> entries) implements YamlNode {
    @Override
    public String brief() {
      return "keys and values";
    }

    /** A copy with one entry changed, added at the end or, by a {@link Null}, removed. */
    Mapping with(String key, YamlNode value) {
      Map<String, YamlNode> changed = new LinkedHashMap<>(entries);
      if (value instanceof Null) {
        changed.remove(key);
      } else {
        changed.put(key, value);
      }
      return new Mapping(place, changed);
    }
  }

  /** The place of a dotted path below this node, or of as much of the path as is written. */
  default Place placeOf(String path) {
    if (!(this instanceof Mapping mapping)) {
      return place();
    }
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      YamlNode child = mapping.entries().get(path.substring(0, end));
      if (child != null) {
        return child.placeOf(path.substring(Math.min(end + 1, path.length())));
      }
    }
    return place();
  }
}
