package org.hushwatt.bridge.wire;

import org.hushwatt.bridge.Capabilities;

/** The numbers in docs/radio-protocol.md. */
final class Protocol {
  static final byte VERSION = 1;

  static final byte HELLO = 0x01;
  static final byte TRANSMIT = 0x02;
  static final byte SILENCE = 0x03;
  static final byte WELCOME = (byte) 0x81;
  static final byte ESTIMATE = (byte) 0x82;
  static final byte ACK = (byte) 0x83;
  static final byte OUTCOME = (byte) 0x84;
  static final byte FAULT = (byte) 0x85;

  // Lengths after the type, without gains, powers and rates.
  static final int HELLO_BYTES = 21;
  static final int TRANSMIT_BYTES = 25;
  static final int WELCOME_BYTES = 36;
  static final int ESTIMATE_BYTES = 17;
  static final int ACK_BYTES = 5;
  static final int OUTCOME_BYTES = 25;
  static final int MAX_FAULT_BYTES = 200;

  // What HELLO and ESTIMATE gain when the node keeps an account.
  static final int ACCOUNT_BYTES = 5;
  static final int BACKLOG_BYTES = 12;

  static final int KEEPS_ACCOUNT = 1;
  static final int DECIBEL_STEPS = 1;
  static final int TAKES_SECRET_RATES = 2;
  static final int REPORTS_OUTCOMES = 4;
  static final int HAS_LEVELS = 8;
  static final int MAX_LEVELS = 64;
  static final int HAS_RECEIVER = 1;
  static final int HAS_EAVESDROPPER = 2;
  static final int HAS_BACKLOG = 4;
  static final int STARVED = 8;
  static final int UNASKED = 1;
  static final int HAS_CODE_RATES = 1;
  static final int HAS_SECRET_RATES = 2;

  static final byte ACCEPTED = 0;
  static final byte EXPIRED = 1;
  static final byte UNKNOWN_ESTIMATE = 2;
  static final byte INVALID = 3;

  static final int CRC_BYTES = 4;
  static final int MAX_MESSAGE_BYTES =
      1 + TRANSMIT_BYTES + 3 * Float.BYTES * Capabilities.MAX_SUBCARRIERS + CRC_BYTES;

  private Protocol() {}

  /** The most that a message of this length, CRC included, takes between its delimiters. */
  static int stuffedBytes(int messageBytes) {
    return messageBytes + messageBytes / 254 + 1;
  }
}
