package org.hushwatt.console.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.hushwatt.console.cli.Options;
import org.hushwatt.fleet.TableCopies;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.rollout.Publication;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "publish",
    description = "Sign a table, roll it out to nodes in stages, and wait for their answers.",
    footer = {
      "  hushwatt publish new.hwt --node pi-1 pi-2",
      "  hushwatt publish new.hwt --key fleet.key --broker mqtts://hub --all --stages 2,25%%"
    })
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
final class PublishCommand extends RolloutCommand {
  @Parameters(paramLabel = "TABLE", description = "The table to publish.")
  Path tableFile;

  @Option(
      names = "--version",
      paramLabel = "N",
      order = 2,
      description = "Use this version (default: the next above each node's highest).")
  @Nullable Long version;

  @Option(
      names = "--resume",
      order = 24,
      description = "Leave alone the nodes that have already committed this table.")
  boolean resume;

  @Override
  protected void run() throws IOException, InterruptedException {
    Table table = TableFile.read(tableFile).table();
    if (version != null) {
      Options.within("--version", version, 1, SignedTable.MAX_VERSION);
    }
    rollOut(new Publication(table, Optional.ofNullable(version), resume, new TableCopies(tables)));
  }
}
