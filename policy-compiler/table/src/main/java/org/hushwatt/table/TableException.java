package org.hushwatt.table;

import java.util.OptionalLong;

/**
 * Why some bytes were refused as a table. The message gives the reason in words.
 *
 * @apiNote Stable API.
 */
public final class TableException extends Exception {
  /**
   * The causes of a refusal.
   *
   * @apiNote Stable API.
   */
  public enum Kind {
    DAMAGED,
    NEWER_FORMAT,
    TOO_LARGE,
    UNSIGNED,
    BAD_SIGNATURE
  }

  private final Kind kind;
  private final long version;

  TableException(Kind kind, String message) {
    this(kind, message, 0);
  }

  TableException(Kind kind, String message, long version) {
    super(message);
    this.kind = kind;
    this.version = version;
  }

  public Kind kind() {
    return kind;
  }

  /** The version that a signed table claims, where it could be read. It is not to be trusted. */
  public OptionalLong version() {
    return version > 0 ? OptionalLong.of(version) : OptionalLong.empty();
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
