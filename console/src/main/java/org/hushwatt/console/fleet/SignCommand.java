package org.hushwatt.console.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.cli.OutputFormat;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.WholeFile;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.update.KeyFiles;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sign",
    description = "Sign a table into a file that any MQTT client can publish.",
    footer = {
      "  hushwatt sign new.hwt --key fleet.key --version 7 --node pi-1 -o offer.hwt",
      "  mosquitto_pub -q 1 -r -t hushwatt/pi-1/policy/desired -f offer.hwt"
    })
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
final class SignCommand extends Subcommand {
  @Parameters(paramLabel = "TABLE", description = "The table; an earlier signature is dropped.")
  Path tableFile;

  @Option(names = "--key", paramLabel = "KEY", required = true, description = "The private key.")
  Path keyFile;

  @Option(
      names = "--version",
      paramLabel = "N",
      required = true,
      description = "From 1. A node takes only a version above all that it has taken.")
  long version;

  @Option(
      names = "--node",
      paramLabel = "ID",
      description = "The only node that may take it (default: any).")
  @Nullable String node;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The file to write.")
  Path output;

  @Override
  protected void run() throws IOException {
    Options.within("--version", version, 1, SignedTable.MAX_VERSION);
    Optional<String> target = Optional.ofNullable(node).map(name -> new NodeId(name).name());
    Table table = TableFile.read(tableFile).table();
    byte[] signed = SignedTable.sign(table, version, target, KeyFiles.readPrivate(keyFile));
    Output.check(output, List.of(keyFile));
    OutputFormat.TABLE.warn(output, terminal());
    WholeFile.write(output, signed);
    if (json()) {
      out()
          .println(
              new JsonObject()
                  .put("file", output)
                  .put("version", version)
                  .put("node", target)
                  .put("digest", table.digest())
                  .put("bytes", signed.length));
    } else {
      out().printf("%s: version %d, for %s%n", output, version, target.orElse("any node"));
    }
  }
}
