package org.hushwatt.fleet.rollout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hushwatt.fleet.FleetException;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableCopies;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.table.Table;

/**
 * Offers each node its previous table again.
 *
 * @param unwanted a digest: only nodes that run that table, or have an offer waiting, go back
 */
public record Rollback(Optional<String> unwanted, TableCopies copies) implements OfferPlanner {
  @Override
  public List<Offer> plan(List<NodeView> nodes) throws FleetException {
    List<Offer> offers = new ArrayList<>();
    for (NodeView node : nodes) {
      if (unwanted.isEmpty() || node.hasOfferWaiting() || node.digest().equals(unwanted)) {
        offers.add(Offer.next(node, earlierTable(node)));
      }
    }
    return offers;
  }

  /** A node that slept through the update is still on its earlier table, and must stay on it. */
  private Table earlierTable(NodeView node) throws FleetException {
    PolicyStatus status =
        node.status().orElseThrow(() -> nothingSent("the broker holds no status of " + node.id()));
    String digest =
        (node.hasOfferWaiting() ? status.digest() : status.previousDigest())
            .orElseThrow(() -> nothingSent(node.id() + " has no earlier table"));
    return copies
        .find(digest)
        .orElseThrow(
            () ->
                nothingSent(
                    "the earlier table of %s, %s, is not in %s (--tables names another folder)"
                        .formatted(node.id(), TableFile.shortDigest(digest), copies.folder())));
  }

  private static FleetException nothingSent(String cause) {
    return new FleetException(cause + "; nothing was sent");
  }
}
