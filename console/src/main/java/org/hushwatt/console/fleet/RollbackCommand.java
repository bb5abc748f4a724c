package org.hushwatt.console.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableCopies;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.rollout.Offer;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rollback",
    description = "Give nodes their previous table again, signed under a new version.",
    footer = {
      "  hushwatt rollback --key fleet.key --broker mqtt://localhost --node pi-1",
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
    TableCopies copies = new TableCopies(tables);
    rollOut(
        nodes ->
            nodes.stream()
                .filter(node -> isAffected(node, digest))
                .map(node -> Offer.next(node, earlier(node, copies)))
                .toList());
  }

  private static boolean isAffected(NodeView node, Optional<String> unwanted) {
    return unwanted.isEmpty()
        || node.hasOfferWaiting()
        || node.status().flatMap(PolicyStatus::digest).equals(unwanted);
  }

  /** A node that slept through the update is still on its earlier table, and must stay on it. */
  private static Table earlier(NodeView node, TableCopies copies) {
    if (node.status().isEmpty()) {
      throw nothingSent("the broker holds no status of " + node.id());
    }
    PolicyStatus status = node.status().get();
    Optional<String> digest = node.hasOfferWaiting() ? status.digest() : status.previousDigest();
    if (digest.isEmpty()) {
      throw nothingSent(node.id() + " has no earlier table");
    }
    return copies
        .find(digest.get())
        .orElseThrow(
            () ->
                nothingSent(
                    "the earlier table of %s, %s, is not in %s (--tables names another folder)"
                        .formatted(node.id(), FleetTable.brief(digest), copies.folder())));
  }

  private static Failure nothingSent(String cause) {
    return new Failure(cause + "; nothing was sent");
  }
}
