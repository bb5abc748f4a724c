package org.hushwatt.console.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.hushwatt.fleet.TableCopies;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.rollout.Rollback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rollback",
    description = "Give nodes their previous table again, signed under a new version.",
    footer = {
      "  hushwatt rollback --node pi-1",
      "  hushwatt rollback --key fleet.key --broker mqtt://localhost --all --from bad.hwt"
    })
final class RollbackCommand extends RolloutCommand {
  @Option(
      names = "--from",
      paramLabel = "TABLE",
      order = 2,
      description = "Only the nodes that run this table, or have an offer waiting.")
  @Nullable Path unwanted;

  @Override
  protected void run() throws IOException, InterruptedException {
    Optional<String> digest =
        Optional.ofNullable(unwanted).map(file -> TableFile.read(file).table().digest());
    rollOut(new Rollback(digest, new TableCopies(tables)));
  }
}
