package org.hushwatt.console.fleet;

import java.util.Locale;
import org.hushwatt.console.cli.Style;

/** Where a roll-out left one node. */
public enum Outcome {
  ACTIVE(Style.GOOD, "active"),
  TRIAL(Style.GOOD, "on trial"),
  UNCHANGED(Style.GOOD, "unchanged"),
  ASLEEP(Style.WARNING, "asleep"),
  UNSEEN(Style.WARNING, "never seen"),
  HELD_BACK(Style.WARNING, "held back"),
  REFUSED(Style.BAD, "refused"),
  REVERTED(Style.BAD, "reverted"),
  REPLACED(Style.BAD, "replaced"),
  LOST(Style.BAD, "lost"),
  NO_ANSWER(Style.BAD, "no answer"),
  DROPPED(Style.BAD, "dropped");

  final Style style;
  final String words;

  Outcome(Style style, String words) {
    this.style = style;
    this.words = words;
  }

  boolean isFailure() {
    return style == Style.BAD;
  }

  /** The name in JSON. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
