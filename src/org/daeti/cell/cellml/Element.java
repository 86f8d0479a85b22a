package org.daeti.cell.cellml;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.daeti.cell.source.Limits;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** An XML element that knows its place in its file. Names are without their prefixes. */
final class Element {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** The text is decoded already, and people leave blank lines before the declaration. */
  private static final Pattern DECLARATION = Pattern.compile("\\A(\\s*+)<\\?xml\\s[^>\n]*+>");

  private static final Pattern OWN_DTD = Pattern.compile("<!DOCTYPE[^>\\[<]*+\\[");

  private final String place;
  private final String namespace;
  private final String name;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<Element> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  private Element(String file, XMLStreamReader xml) {
    place = file + ":" + xml.getLocation().getLineNumber();
    namespace = xml.getNamespaceURI() == null ? "" : xml.getNamespaceURI();
    name = xml.getLocalName();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
    }
  }

  /** The root of a document. No entity is expanded, and nothing outside the text is read. */
  static Element parse(String file, String text) {
    if (OWN_DTD.matcher(text).find()) {
      throw new BadInputException(
          file
              + ": a DOCTYPE that declares entities is not supported; remove it and write them out");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", 0); // Its default differs between JDKs.
    try {
      String body = DECLARATION.matcher(text).replaceFirst("$1");
      return root(file, factory.createXMLStreamReader(new StringReader(body)));
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String reason =
          String.valueOf(e.getMessage())
              .replaceFirst("(?s).*?Message: ", "")
              .replaceFirst(
                  "http\\S*PrefixUnbound\\?[^&]*&([^:&]*):.*", "declare the prefix with xmlns:$1");
      throw BadInputException.at(file, line, "broken or truncated XML: " + reason);
    }
  }

  private static Element root(String file, XMLStreamReader xml) throws XMLStreamException {
    Deque<Element> open = new ArrayDeque<>();
    Element root = null;
    while (xml.hasNext()) {
      int event = xml.next();
      Element parent = open.peek();
      if (event == XMLStreamConstants.START_ELEMENT) {
        Element element = new Element(file, xml);
        if (open.size() >= Limits.DEPTH) {
          throw element.fault("elements are nested more than " + Limits.DEPTH + " deep");
        }
        if (parent == null) {
          root = element;
        } else {
          parent.children.add(element);
          parent.text.append(element.name.equals("sep") ? "|" : "");
        }
        open.push(element);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (parent != null && xml.isCharacters()) {
        parent.text.append(xml.getText());
      }
    }
    if (root == null) {
      throw new XMLStreamException("there is no element");
    }
    return root;
  }

  String place() {
    return place;
  }

  String namespace() {
    return namespace;
  }

  String name() {
    return name;
  }

  /** The text directly inside, with {@code |} for MathML's separator. */
  String text() {
    return text.toString().strip();
  }

  List<Element> children() {
    return children;
  }

  List<Element> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** The elements of a name at any depth, in the order of the file. */
  List<Element> descendants(String wanted) {
    List<Element> found = new ArrayList<>();
    collect(wanted, found);
    return found;
  }

  private void collect(String wanted, List<Element> found) {
    for (Element child : children) {
      if (child.name.equals(wanted)) {
        found.add(child);
      }
      child.collect(wanted, found);
    }
  }

  @Nullable String optional(String attribute) {
    return attributes.get(attribute);
  }

  String optional(String attribute, String otherwise) {
    return attributes.getOrDefault(attribute, otherwise);
  }

  String required(String attribute) {
    String value = optional(attribute, "");
    if (value.isEmpty()) {
      throw fault("<" + name + "> needs the attribute '" + attribute + "'");
    }
    return value;
  }

  /** The name attribute of a component or a variable. */
  String identifier() {
    String identifier = required("name");
    if (!identifier.matches("\\w+")) {
      throw fault("'" + identifier + "' is no CellML name; use letters, digits and underscores");
    }
    return identifier;
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  double number(String text) {
    if (!isNumber(text)) {
      throw fault("'" + text + "' is not a number; write it like -1.5e-3");
    }
    return Double.parseDouble(text);
  }

  BadInputException fault(String problem) {
    return new BadInputException(place + ": " + problem);
  }
}
