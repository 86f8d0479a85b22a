package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.daeti.input.BadInputException;

/** One element of a VTK XML file, with the text that stands directly in it. */
record VtkXml(
    String file,
    int line,
    String name,
    Map<String, String> attributes,
    List<VtkXml> children,
    StringBuilder text) {
  private static final int MAX_DEPTH = 32;

  /** The file's root element. Appended data is no XML, so the text ends at {@code xmlEnd}. */
  static VtkXml parse(Source source, int xmlEnd) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    String closing = xmlEnd < source.bytes().length ? "</AppendedData></VTKFile>" : "";
    int start = source.head().length() - source.head().stripLeading().length();
    InputStream xml =
        new SequenceInputStream(
            new ByteArrayInputStream(source.bytes(), start, xmlEnd - start),
            new ByteArrayInputStream(closing.getBytes(UTF_8)));
    if (source.head().contains("<!DOCTYPE")) {
      throw source.fault("a VTK file has no DOCTYPE; remove it");
    }
    boolean latin = source.head().matches("(?is)[^>]*encoding=.(iso-8859-1|windows-1252).*");
    Charset charset = latin ? ISO_8859_1 : UTF_8;
    try {
      return tree(
          source.path(), factory.createXMLStreamReader(new InputStreamReader(xml, charset)));
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String reason = String.valueOf(e.getMessage()).replaceAll("(?s).*Message: |\\.$", "");
      throw BadInputException.at(
          source.path(), line, "not well-formed XML (" + reason + "); " + Cursor.CUT_SHORT);
    }
  }

  String attribute(String key, String absent) {
    return attributes.getOrDefault(key, absent).strip();
  }

  /** An attribute that counts something. */
  long count(String key, long absent) {
    String value = attribute(key, Long.toString(absent));
    if (!value.matches("\\d{1,10}") || Long.parseLong(value) > Integer.MAX_VALUE) {
      throw fault(key + " must be a count below 2^31, not " + Cursor.quoted(value));
    }
    return Long.parseLong(value);
  }

  /** The elements at the end of a path of names. */
  List<VtkXml> all(String... path) {
    List<VtkXml> found = List.of(this);
    for (String step : path) {
      found =
          found.stream()
              .flatMap(parent -> parent.children.stream())
              .filter(child -> child.name.equals(step))
              .toList();
    }
    return found;
  }

  byte[] textBytes() {
    return text.toString().getBytes(ISO_8859_1);
  }

  BadInputException fault(String problem) {
    return BadInputException.at(file, line, problem);
  }

  private static VtkXml tree(String file, XMLStreamReader xml) throws XMLStreamException {
    Deque<VtkXml> open = new ArrayDeque<>();
    while (true) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          VtkXml element = start(file, xml);
          if (open.size() == MAX_DEPTH) {
            throw element.fault("elements are nested more than " + MAX_DEPTH + " deep");
          }
          if (!open.isEmpty()) {
            open.getFirst().children.add(element);
          }
          open.push(element);
        }
        case XMLStreamConstants.END_ELEMENT -> {
          VtkXml closed = open.pop();
          closed.text.trimToSize();
          if (open.isEmpty()) {
            return closed;
          }
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            open.getFirst()
                .text
                .append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        default -> {}
      }
    }
  }

  private static VtkXml start(String file, XMLStreamReader xml) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    int line = xml.getLocation().getLineNumber();
    return new VtkXml(
        file, line, xml.getLocalName(), attributes, new ArrayList<>(), new StringBuilder());
  }
}
