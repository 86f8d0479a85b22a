package org.daeti.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class PvdTest {
  @Test
  void timesAndFileNamesSurviveAnXmlParser() throws Exception {
    String name = "a \"b\" & <\u00e9>/1.vtu";
    byte[] index = Pvd.bytes(List.of(new Pvd.Frame(0, "0.vtu"), new Pvd.Frame(2.5, name)));
    Element second =
        (Element)
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(index))
                .getElementsByTagName("DataSet")
                .item(1);
    assertThat(second.getAttribute("timestep")).isEqualTo("2.5");
    assertThat(second.getAttribute("file")).isEqualTo(name);
  }
}
