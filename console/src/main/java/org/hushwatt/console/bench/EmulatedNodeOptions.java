package org.hushwatt.console.bench;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.fleet.BrokerOptions;
import org.hushwatt.emulator.EmulatedNode;
import org.hushwatt.emulator.World;
import org.hushwatt.emulator.WorldUnits;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.plan.Admission;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.update.KeyFiles;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code emulate} that set up its own nodes. */
final class EmulatedNodeOptions {
  private static final int MAX_NODES = 2000;

  /** The sub-carriers of all the nodes together, on which their memory depends. */
  private static final int MAX_SUBCARRIERS = 200_000;

  private static final long MAX_RECORDING_BYTES = 256 << 20;

  @Option(
      names = "--table",
      paramLabel = "TABLE",
      order = 1,
      description = "In force as version 0. With none given or stored, the node is silent.")
  @Nullable Path tableFile;

  @Option(
      names = "--node",
      paramLabel = "ID",
      order = 10,
      description = "The node's name (default: bench).")
  @Nullable String name;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      order = 11,
      description = "Run so many, each in a World of its own, as ID-001 and so on.")
  int count = 1;

  @Option(
      names = "--trust",
      paramLabel = "KEY.pub",
      order = 12,
      description = "Take tables signed by this key. May be repeated.")
  List<Path> trusted = new ArrayList<>();

  @Option(
      names = "--state",
      paramLabel = "DIR",
      order = 13,
      description = "Keep tables here across restarts.")
  @Nullable Path state;

  @Option(
      names = "--trial",
      paramLabel = "TIME",
      order = 14,
      description = "How long a new table is on trial, in real time (default: 3s).")
  @Nullable String trial;

  @Option(
      names = "--battery-floor",
      paramLabel = "PERCENT",
      order = 15,
      description = "Revert a table on trial that drains the battery below this.")
  @Nullable String floor;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      order = 16,
      description = "Record the node's slots, for replay.")
  @Nullable Path recording;

  @Option(
      names = "--fleet",
      paramLabel = "DIR",
      order = 79,
      description = "Join a fleet made by init, each node with the certificate that enrol gave it.")
  @Nullable Path fleet;

  @Mixin BrokerOptions broker = new BrokerOptions();

  boolean isAnyGiven() {
    return count != 1
        || hasBroker()
        || !trusted.isEmpty()
        || Stream.of(tableFile, name, state, trial, floor, recording).anyMatch(Objects::nonNull);
  }

  boolean hasBroker() {
    return fleet != null || broker.isGiven();
  }

  /** The keys that were given, or else the fleet's. */
  List<Path> trustedKeys() {
    return trusted.isEmpty() && fleet != null
        ? List.of(new FleetFolder(fleet).signingKeys().publicKey())
        : trusted;
  }

  /** A recording takes its file's name, and moves what was there to the name with ".1". */
  void checkRecording(Scenario scenario) throws IOException {
    if (recording != null) {
      List<Path> inputs =
          Output.inputs(scenario, Stream.concat(Stream.ofNullable(tableFile), broker.files()));
      inputs.addAll(trusted);
      Output.check(recording, inputs);
      Output.check(Path.of(recording + ".1"), inputs);
    }
  }

  /** Reads the table that was given, if one was. */
  Optional<Table> table(WorldUnits terms) {
    if (tableFile == null) {
      return Optional.empty();
    }
    Table table = TableFile.read(tableFile).table();
    if (table.regime().subcarriers() != terms.radio().subcarriers()) {
      throw InputException.in(
          tableFile,
          "is for %d sub-carriers, and the scenario has %d"
              .formatted(table.regime().subcarriers(), terms.radio().subcarriers()));
    }
    if (table.units().isPresent() != terms.inJoules()) {
      throw InputException.in(
          tableFile,
          terms.inJoules()
              ? "counts in quanta, and the scenario is in real units"
              : "is in real units, and the scenario counts in quanta");
    }
    try {
      Admission.checkRadio(0, table, new RadioFacts(terms.radio(), terms.levels(), true, true));
    } catch (Refused e) {
      throw InputException.in(tableFile, "does not fit the scenario: " + e.getMessage());
    }
    return Optional.of(table);
  }

  List<EmulatedNode> build(
      WorldUnits terms, IntFunction<World> worlds, Csi observed, Optional<Table> table) {
    Options.within(
        "--nodes", count, 1, Math.min(MAX_NODES, MAX_SUBCARRIERS / terms.radio().subcarriers()));
    if (recording != null && count > 1) {
      throw new InputException("--record is for one node, and cannot go with --nodes");
    }
    List<PublicKey> keys = trustedKeys().stream().map(KeyFiles::readPublic).toList();
    OperatorSettings given = broker.settings(null);
    Optional<Broker> shared =
        fleet == null && broker.isGiven() ? Optional.of(given.broker()) : Optional.empty();
    List<EmulatedNode> nodes = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      NodeId id = id(index);
      OperatorSettings login =
          fleet == null ? given : given.orElse(new FleetFolder(fleet).loginOf(id));
      Optional<Broker> hub = fleet == null ? shared : Optional.of(login.broker());
      nodes.add(
          new EmulatedNode(
              id,
              worlds.apply(index),
              observed,
              builder -> {
                builder.trust(keys).topics(login.topics());
                hub.ifPresent(builder::broker);
                table.ifPresent(builder::initialTable);
                configure(builder, id);
              }));
    }
    return nodes;
  }

  NodeId id(int index) {
    String stem = Objects.requireNonNullElse(name, "bench");
    return new NodeId(count == 1 ? stem : "%s-%03d".formatted(stem, index + 1));
  }

  private void configure(NodeBuilder builder, NodeId id) {
    if (trial != null) {
      builder.trial(Options.duration("--trial", trial));
    }
    if (floor != null) {
      builder.batteryFloor(Options.share("--battery-floor", floor));
    }
    if (recording != null) {
      builder.record(recording, MAX_RECORDING_BYTES);
    }
    if (state != null) {
      Path folder = count == 1 ? state : state.resolve(id.name());
      builder.stateFolder(folder);
      try {
        Files.createDirectories(folder);
      } catch (FileAlreadyExistsException e) {
        throw InputException.in(folder, "is a file; --state expects a folder");
      } catch (IOException reportedByTheNode) {
        // As on a read-only card in the field: it runs, and refuses updates with the cause.
      }
    }
  }
}
