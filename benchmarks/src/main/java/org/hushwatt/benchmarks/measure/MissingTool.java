package org.hushwatt.benchmarks.measure;

/** Something that a measurement needs is not on this machine, so its row is skipped. */
public final class MissingTool extends RuntimeException {
  public MissingTool(String reason) {
    super(reason);
  }
}
