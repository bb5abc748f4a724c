package org.hushwatt.fleet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.hushwatt.node.mqtt.NodeId;

/** Reads a file that names one node a line. */
public final class NodeList {
  private static final int MAX_BYTES = 4 << 20;

  private NodeList() {}

  public static List<NodeId> read(Path file) {
    List<NodeId> nodes = new ArrayList<>();
    List<String> lines = TextFile.lines(file, MAX_BYTES);
    for (int line = 0; line < lines.size(); line++) {
      // A spreadsheet may quote the cell, and leave separators after it.
      String name = lines.get(line).split("#", 2)[0].replaceAll("[\\h\",;]+", " ").strip();
      try {
        if (!name.isEmpty()) {
          nodes.add(new NodeId(name));
        }
      } catch (InputException wrong) {
        throw InputException.at(file, line + 1, String.valueOf(wrong.getMessage()));
      }
    }
    if (nodes.isEmpty()) {
      throw InputException.in(file, "names no node");
    }
    return nodes;
  }
}
