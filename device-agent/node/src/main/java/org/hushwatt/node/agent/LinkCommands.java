package org.hushwatt.node.agent;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.node.settings.LinkSwitch;
import org.tinylog.Logger;

/**
 * The user's shell commands that switch the link. Either may be empty.
 *
 * @param folder where they run
 */
record LinkCommands(String up, String down, Path folder, Duration timeout) implements LinkSwitch {

  /** A failure is logged, and the node goes on: the link may work all the same. */
  @Override
  public CompletableFuture<?> turn(boolean on) {
    return run(on).thenAccept(failure -> failure.ifPresent(cause -> Logger.warn("{}", cause)));
  }

  /** Completes with the failure in words, if there is one. */
  CompletableFuture<Optional<String>> run(boolean on) {
    String command = on ? up : down;
    String key = on ? "broker.link_up" : "broker.link_down";
    if (command.isBlank()) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    ProcessBuilder shell =
        new ProcessBuilder("/bin/sh", "-c", command)
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT);
    // Many programs would report to systemd on the agent's behalf.
    shell.environment().remove("NOTIFY_SOCKET");
    try {
      Process process = shell.start();
      return process
          .onExit()
          .orTimeout(timeout.toNanos(), NANOSECONDS)
          .handle((ended, late) -> outcome(key, process, late != null));
    } catch (IOException e) {
      return CompletableFuture.completedFuture(
          Optional.of(key + " cannot be run: " + e.getMessage()));
    }
  }

  private Optional<String> outcome(String key, Process process, boolean late) {
    if (late) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      return Optional.of(key + " was stopped after " + timeout.toSeconds() + " s");
    }
    int status = process.exitValue();
    return status == 0 ? Optional.empty() : Optional.of(key + " exited with " + status);
  }
}
