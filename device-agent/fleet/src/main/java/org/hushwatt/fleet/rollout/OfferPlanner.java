package org.hushwatt.fleet.rollout;

import java.util.List;
import org.hushwatt.fleet.FleetException;
import org.hushwatt.fleet.NodeView;

/** Chooses each node's table and version, before anything is sent. It may leave a node out. */
public interface OfferPlanner {
  List<Offer> plan(List<NodeView> nodes) throws FleetException;
}
