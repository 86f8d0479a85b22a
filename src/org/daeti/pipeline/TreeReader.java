package org.daeti.pipeline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads YAML or JSON into {@link YamlNode}s, within limits that no real study comes near. */
final class TreeReader {
  static final int MOST_CHARS = 4_000_000;
  static final int MOST_DEPTH = 32;
  static final int MOST_VALUES = 1_000_000;

  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern JSON_START = Pattern.compile("\\s*\\{\\s*\"");
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private record Anchored(YamlNode node, int values, int height) {}

  private final JsonParser tokens;
  private final Place origin;
  private final Problems problems;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepest;

  private TreeReader(JsonParser tokens, Place origin, Problems problems) {
    this.tokens = tokens;
    this.origin = origin;
    this.problems = problems;
  }

  /**
   * The tree of a text. Faults that leave the rest readable go to {@code problems}; others throw.
   *
   * @param origin the place of the text's first line
   */
  static YamlNode read(String text, Place origin, Problems problems) {
    if (text.length() > MOST_CHARS) {
      throw new BadInputException(
          origin.tell(
              "longer than the limit of 4 million characters; is this the pipeline file?"
                  + " Long lists of nodes belong in a .vtx file"));
    }
    SyntaxFaults.refuseControlCharacters(text, origin);
    boolean json =
        !origin.isOption()
            && (origin.source().toLowerCase(Locale.ROOT).endsWith(".json")
                || JSON_START.matcher(text).lookingAt());
    try (JsonParser tokens = json ? JSON.createParser(text) : YamlTokens.of(text)) {
      return new TreeReader(tokens, origin, problems).document();
    } catch (JsonProcessingException e) {
      throw SyntaxFaults.explain(e, text, origin);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private YamlNode document() throws IOException {
    if (tokens.nextToken() == null) {
      return new YamlNode.Null(origin);
    }
    YamlNode root = value(here(), 1);
    if (tokens.nextToken() != null && (!isNull() || tokens.nextToken() != null)) {
      throw refusal("a second document starts here; keep one study in a file");
    }
    return root;
  }

  private YamlNode value(Place place, int depth) throws IOException {
    if (tokens instanceof YamlTokens yaml && yaml.isCurrentAlias()) {
      return alias(yaml.getText(), depth);
    }
    String anchor = tokens instanceof YamlTokens yaml ? yaml.anchor() : null;
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = 0;
    count(1, depth);
    YamlNode node =
        switch (tokens.currentToken()) {
          case START_OBJECT -> mapping(place, depth);
          case START_ARRAY -> sequence(place, depth);
          case VALUE_EMBEDDED_OBJECT -> throw refusal("binary values are not read; write text");
          default ->
              isNull() ? new YamlNode.Null(place) : new YamlNode.Scalar(place, tokens.getText());
        };
    if (anchor != null) {
      anchors.put(anchor, new Anchored(node, values - valuesBefore, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private boolean isNull() {
    String plain = plainText();
    return tokens.hasToken(JsonToken.VALUE_NULL) || (plain != null && NULLS.contains(plain));
  }

  private @Nullable String plainText() {
    return tokens instanceof YamlTokens yaml ? yaml.plainText() : null;
  }

  private YamlNode alias(String name, int depth) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw refusal("the alias *" + name + " needs a whole value marked &" + name + " above it");
    }
    count(anchored.values(), depth + anchored.height());
    return anchored.node();
  }

  private void count(int more, int depth) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (values > MOST_VALUES) {
      throw refusal(
          "more than the limit of 1 million values, counting what each alias stands for;"
              + " use fewer aliases, or a range");
    }
    if (depth > MOST_DEPTH) {
      throw refusal(
          "nested deeper than the limit of " + MOST_DEPTH + " levels; check the brackets");
    }
  }

  private YamlNode sequence(Place place, int depth) throws IOException {
    List<YamlNode> items = new ArrayList<>();
    while (tokens.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(here(), depth + 1));
    }
    return new YamlNode.Sequence(place, items);
  }

  private YamlNode mapping(Place place, int depth) throws IOException {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    Map<String, Place> written = new HashMap<>();
    while (tokens.nextToken() != JsonToken.END_OBJECT) {
      String key = tokens.currentName();
      Place at = here();
      tokens.nextToken();
      String slip = "".equals(plainText()) ? SyntaxFaults.ofKeyWithoutValue(key) : null;
      YamlNode value = value(at, depth + 1);
      Place first = written.putIfAbsent(key, at);
      if (slip != null) {
        problems.add(at, "", slip);
      } else if (first != null) {
        String where = first.isOption() ? "" : ", first on line " + first.line();
        problems.add(
            at, "", "duplicate key '" + Problems.brief(key) + "'" + where + "; keep one of them");
      } else if (key.equals("<<")) {
        merge(value, entries);
      } else {
        entries.put(key, value);
      }
    }
    return new YamlNode.Mapping(place, entries);
  }

  /** YAML's merge key: the mapping's own keys win, then those of earlier sources. */
  private void merge(YamlNode sources, Map<String, YamlNode> entries) {
    for (YamlNode source :
        sources instanceof YamlNode.Sequence list ? list.items() : List.of(sources)) {
      if (!(source instanceof YamlNode.Mapping mapping)) {
        throw refusal("'<<' merges keys, but is given " + source.brief() + "; name a mapping");
      }
      mapping.entries().forEach(entries::putIfAbsent);
    }
  }

  private Place here() {
    return origin.onLine(tokens.currentTokenLocation().getLineNr());
  }

  private BadInputException refusal(String message) {
    return new BadInputException(here().tell(message));
  }
}
