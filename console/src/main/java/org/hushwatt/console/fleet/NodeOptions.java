package org.hushwatt.console.fleet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.node.mqtt.NodeId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name nodes. */
final class NodeOptions {
  private static final int MAX_FILE_BYTES = 4 << 20;

  @Option(
      names = "--node",
      paramLabel = "ID",
      arity = "1..*",
      split = ",",
      order = 10,
      description = "The nodes, with spaces or commas between them.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--nodes-from",
      paramLabel = "FILE",
      order = 11,
      description = "A file with one node a line; # starts a comment.")
  @Nullable Path file;

  /** The nodes in the order given, each once. */
  List<NodeId> named() {
    Set<NodeId> nodes = new LinkedHashSet<>();
    names.forEach(name -> nodes.add(new NodeId(name.strip())));
    if (file != null) {
      nodes.addAll(read(file));
    }
    if (nodes.size() > Fleet.MAX_NODES) {
      throw new InputException(nodes.size() + " nodes are over the limit of " + Fleet.MAX_NODES);
    }
    return List.copyOf(nodes);
  }

  private static List<NodeId> read(Path file) {
    List<NodeId> nodes = new ArrayList<>();
    List<String> lines = TextFile.lines(file, MAX_FILE_BYTES);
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
