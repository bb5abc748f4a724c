package org.hushwatt.node.plan;

import java.util.Locale;
import java.util.OptionalLong;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.hushwatt.table.TableException;

/** A table cannot go into force, or stay there. */
public final class Refused extends Exception {
  /** In lower case, these are the {@code reason} words of {@code policy/status}. */
  public enum Reason {
    TOO_LARGE,
    DAMAGED,
    NEWER_FORMAT,
    UNSIGNED,
    BAD_SIGNATURE,
    WRONG_NODE,
    OLD_VERSION,
    WRONG_SUBCARRIERS,
    WRONG_LEVELS,
    WRONG_UNITS,
    WRONG_SLOT,
    MISSING_ESTIMATES,
    STORAGE_FAILED,
    TABLE_FAILED,
    BATTERY_FLOOR,
    RESTARTS;

    Refusal of(OptionalLong version, String detail) {
      return new Refusal(version, name().toLowerCase(Locale.ROOT), detail);
    }

    public Refusal of(long version, String detail) {
      return of(OptionalLong.of(version), detail);
    }
  }

  private final transient Refusal refusal;

  Refused(Refusal refusal) {
    super(refusal.detail(), null, false, false);
    this.refusal = refusal;
  }

  public Refused(Reason reason, long version, String detail) {
    this(reason.of(version, detail));
  }

  static Refused unreadable(TableException fault) {
    Reason reason =
        switch (fault.kind()) {
          case DAMAGED -> Reason.DAMAGED;
          case NEWER_FORMAT -> Reason.NEWER_FORMAT;
          case TOO_LARGE -> Reason.TOO_LARGE;
          case UNSIGNED -> Reason.UNSIGNED;
          case BAD_SIGNATURE -> Reason.BAD_SIGNATURE;
        };
    return new Refused(reason.of(fault.version(), String.valueOf(fault.getMessage())));
  }

  public Refusal refusal() {
    return refusal;
  }
}
