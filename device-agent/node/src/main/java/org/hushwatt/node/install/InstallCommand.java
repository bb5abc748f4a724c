package org.hushwatt.node.install;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.files.InputException;

/** {@code hushwatt-agent install BUNDLE.zip [--replace]}: installs it, and starts the service. */
public final class InstallCommand {
  private static final String SERVICE = "hushwatt-agent";

  private InstallCommand() {}

  /** Takes the words after {@code install}, and returns the exit status. */
  public static int run(List<String> words, PrintStream out) throws InterruptedException {
    List<String> files = new ArrayList<>(words);
    boolean replace = files.remove("--replace");
    files.remove("--verbose");
    if (files.size() != 1 || files.get(0).startsWith("-")) {
      throw new InputException(
          "install takes one bundle from `hushwatt enrol`, and perhaps --replace;"
              + " see hushwatt-agent --help");
    }
    String destination = System.getenv().getOrDefault("DESTDIR", "");
    Path root = Path.of(destination.isEmpty() ? "/" : destination);
    BundleInstaller installer = new BundleInstaller(root);
    installer.install(Path.of(files.get(0)), replace).forEach(out::println);
    out.flush();
    if (!Files.isDirectory(root.resolve("run/systemd/system"))) {
      out.println("systemd is not running here, so the agent was not started.");
      return 0;
    }
    // One restart and no stop: a session that drops halfway must not leave a remote node off.
    if (execute("systemctl", "is-active", "--quiet", SERVICE)) {
      return execute("systemctl", "restart", SERVICE) ? 0 : 1;
    }
    String config = installer.configuration().toString();
    boolean ready = execute("runuser", "-u", "hushwatt", "--", SERVICE, "check", config);
    boolean started = execute("systemctl", "enable", "--now", SERVICE);
    if (!ready) {
      out.println("Mend what failed, in " + config + " if need be, and then restart the service.");
    }
    return ready && started ? 0 : 1;
  }

  private static boolean execute(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).inheritIO().start().waitFor() == 0;
    } catch (IOException e) {
      throw new InputException("cannot run " + command[0] + ": " + InputException.reason(e));
    }
  }
}
