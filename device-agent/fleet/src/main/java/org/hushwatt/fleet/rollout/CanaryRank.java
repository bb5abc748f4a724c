package org.hushwatt.fleet.rollout;

import java.util.Collection;
import java.util.Comparator;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;

/** How good a test of a new table a node would be, the best first. */
enum CanaryRank {
  /** Well, and heard from since we connected. */
  HEARD,
  /** Well by its retained report, which may be up to three intervals old. */
  REPORTED,
  /** Said to be online, with no evidence either way. */
  UNPROVEN,
  FAULTY,
  /** Stale, offline, or on an uplink that sleeps. */
  ABSENT;

  static CanaryRank of(NodeHealth node) {
    if (!node.seemsOnline() || node.sleeps()) {
      return ABSENT;
    }
    if (node.unproven()) {
      return UNPROVEN;
    }
    if (node.health() == Health.FAULT) {
      return FAULTY;
    }
    return node.node().heardLive().isPresent() ? HEARD : REPORTED;
  }

  /** How many of these nodes can be canaries: the well ones, or if none is, the next best. */
  static int canaries(Collection<CanaryRank> ranks) {
    CanaryRank best = ranks.stream().min(Comparator.naturalOrder()).orElse(ABSENT);
    CanaryRank worst = best == HEARD ? REPORTED : best;
    return best == ABSENT
        ? 0
        : (int) ranks.stream().filter(rank -> rank.compareTo(worst) <= 0).count();
  }
}
