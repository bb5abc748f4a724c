package org.hushwatt.benchmarks.measure;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process in the background, which ends when this is closed. */
public final class BackgroundProcess implements AutoCloseable {
  public final Process process;
  private final ProcessBuilder command;

  public BackgroundProcess(ProcessBuilder command) throws IOException {
    this.command = command;
    process = command.start();
  }

  /** Waits until its standard error holds the pattern, and gives the pattern's first group. */
  public String awaitSaying(String pattern) throws IOException {
    Matcher matcher = Pattern.compile(pattern).matcher("");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                matcher.reset(Files.readString(command.redirectError().file().toPath())).find()
                    || !process.isAlive());
    requireAlive();
    return matcher.group(1);
  }

  public MeasuredAmount peak() throws IOException {
    double bytes = Machine.peakBytes(process);
    requireAlive();
    return MeasuredAmount.bytes(bytes);
  }

  private void requireAlive() throws IOException {
    ResultChecks.require(process.isAlive(), "a process has ended: " + Workspace.errors(command));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
