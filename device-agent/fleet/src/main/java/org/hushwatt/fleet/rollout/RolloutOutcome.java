package org.hushwatt.fleet.rollout;

import java.util.Locale;

/** The result of a roll-out for one node. */
public enum RolloutOutcome {
  ACTIVE(Severity.GOOD, "active"),
  TRIAL(Severity.GOOD, "on trial"),
  UNCHANGED(Severity.GOOD, "unchanged"),
  ASLEEP(Severity.WARNING, "asleep"),
  STALE(Severity.WARNING, "stale"),
  UNSEEN(Severity.WARNING, "never seen"),
  HELD_BACK(Severity.WARNING, "held back"),
  REFUSED(Severity.FAILURE, "refused"),
  REVERTED(Severity.FAILURE, "reverted"),
  REPLACED(Severity.FAILURE, "replaced"),
  LOST(Severity.FAILURE, "lost"),
  NO_ANSWER(Severity.FAILURE, "no answer"),
  DROPPED(Severity.FAILURE, "dropped");

  /** Whether the node has the table, has yet to take it, or failed to. */
  public enum Severity {
    GOOD,
    WARNING,
    FAILURE
  }

  public final Severity severity;
  public final String words;

  RolloutOutcome(Severity severity, String words) {
    this.severity = severity;
    this.words = words;
  }

  public boolean isFailure() {
    return severity == Severity.FAILURE;
  }

  boolean waitsOnBroker() {
    return this == ASLEEP || this == STALE || this == UNSEEN;
  }

  /** The name in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
