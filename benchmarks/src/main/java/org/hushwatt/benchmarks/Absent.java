package org.hushwatt.benchmarks;

/** Something that a measurement needs is not on this machine, so its row is skipped. */
final class Absent extends RuntimeException {
  Absent(String reason) {
    super(reason);
  }
}
