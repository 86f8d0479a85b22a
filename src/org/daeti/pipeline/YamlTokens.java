package org.daeti.pipeline;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Jackson's YAML parser, opened up to show the anchors of scalars and their text as written. */
final class YamlTokens extends YAMLParser {
  private YamlTokens(IOContext context, LoaderOptions options, Reader reader) {
    super(context, 0, 0, options, null, reader);
  }

  static YamlTokens of(String text) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(TreeReader.MOST_CHARS);
    YAMLFactory factory =
        new YAMLFactory() {
          @Override
          protected YAMLParser _createParser(Reader reader, IOContext context) {
            return new YamlTokens(context, options, reader);
          }
        };
    return (YamlTokens) factory.createParser(new StringReader(text));
  }

  /** The anchor that the current value defines or, if it is an alias, names. */
  @Nullable String anchor() {
    return _lastEvent instanceof NodeEvent node ? node.getAnchor() : null;
  }

  /** The current value's text if it is a scalar without quotes. */
  @Nullable String plainText() {
    return _lastEvent instanceof ScalarEvent scalar && scalar.isPlain() ? scalar.getValue() : null;
  }
}
