package org.daeti.mesh.io;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** The index that makes ParaView play VTU files as a time series. */
public final class Pvd {
  /** One snapshot, its file named relative to the index. */
  public record Frame(double timeMs, String file) {}

  private Pvd() {}

  public static byte[] bytes(List<Frame> frames) {
    StringBuilder text = new StringBuilder("<?xml version=\"1.0\"?>\n");
    text.append("<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n");
    for (Frame frame : frames) {
      text.append("<DataSet timestep=\"").append(frame.timeMs());
      text.append("\" part=\"0\" file=\"").append(Xml.escape(frame.file())).append("\"/>\n");
    }
    return text.append("</Collection>\n</VTKFile>\n").toString().getBytes(StandardCharsets.UTF_8);
  }
}
