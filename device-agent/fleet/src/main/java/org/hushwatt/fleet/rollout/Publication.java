package org.hushwatt.fleet.rollout;

import java.util.List;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableCopies;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.table.Table;

/**
 * Offers every node the same table, and keeps a copy of it for a later roll-back.
 *
 * @param version empty for the next version of each node
 * @param resume leaves out the nodes that have already committed the table
 */
public record Publication(Table table, Optional<Long> version, boolean resume, TableCopies copies)
    implements OfferPlanner {
  @Override
  public List<Offer> plan(List<NodeView> nodes) {
    List<Offer> offers =
        nodes.stream().filter(node -> !(resume && hasCommitted(node))).map(this::offer).toList();
    copies.keep(table);
    return offers;
  }

  private boolean hasCommitted(NodeView node) {
    return !node.hasOfferWaiting()
        && node.status()
            .filter(status -> status.state() == PolicyStatus.State.ACTIVE)
            .flatMap(PolicyStatus::digest)
            .filter(table.digest()::equals)
            .isPresent();
  }

  private Offer offer(NodeView node) {
    if (version.isEmpty()) {
      return Offer.next(node, table);
    }
    long wanted = version.get();
    if (wanted <= node.highestVersion() || node.hasRefused(wanted)) {
      throw new InputException(
          "--version: %s has already been through version %d; its next is %d"
              .formatted(node.id(), wanted, Offer.next(node, table).version()));
    }
    return new Offer(node, table, wanted);
  }
}
