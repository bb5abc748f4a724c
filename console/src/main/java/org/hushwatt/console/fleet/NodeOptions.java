package org.hushwatt.console.fleet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.NodeList;
import org.hushwatt.node.mqtt.NodeId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name nodes. */
final class NodeOptions {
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
      nodes.addAll(NodeList.read(file));
    }
    if (nodes.size() > Fleet.MAX_NODES) {
      throw new InputException(nodes.size() + " nodes are over the limit of " + Fleet.MAX_NODES);
    }
    return List.copyOf(nodes);
  }
}
