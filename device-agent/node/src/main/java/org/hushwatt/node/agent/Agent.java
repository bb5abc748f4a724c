package org.hushwatt.node.agent;

import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.files.InputException;
import org.hushwatt.node.install.InstallCommand;
import org.tinylog.configuration.Configuration;

/** The entry point of {@code hushwatt-agent}. */
public final class Agent {
  private Agent() {}

  public static void main(String[] args) {
    boolean verbose = List.of(args).contains("--verbose");
    configureLog(verbose);
    NativeLibraries.useInstalled();
    System.exit(execute(List.of(args), System.out, System.err));
  }

  /** The exit status: 0 for success, 2 for bad usage or input, and 1 for any other failure. */
  static int execute(List<String> words, PrintStream out, PrintStream err) {
    try {
      if (words.indexOf("install") == 0 && !words.contains("--help") && !words.contains("-h")) {
        return InstallCommand.run(words.subList(1, words.size()), out);
      }
      Arguments arguments = Arguments.parse(words);
      switch (arguments.action()) {
        case HELP -> out.print(Arguments.HELP);
        case VERSION ->
            out.println("hushwatt-agent " + Agent.class.getPackage().getImplementationVersion());
        case RUN -> AgentRun.untilStopped(AgentConfig.read(arguments.config()), arguments);
        case CHECK -> {
          return new Check(AgentConfig.read(arguments.config())).report(out, arguments.json())
              ? 0
              : 1;
        }
      }
      return 0;
    } catch (InputException e) {
      err.println("hushwatt-agent: " + e.getMessage());
      return 2;
    } catch (InterruptedException | RuntimeException | LinkageError e) {
      err.println("hushwatt-agent: " + e + " (--verbose shows where)");
      if (words.contains("--verbose")) {
        e.printStackTrace(err);
      }
      return 1;
    }
  }

  private static void configureLog(boolean verbose) {
    // The journal stamps each line itself.
    String time = System.getenv("JOURNAL_STREAM") == null ? "{date:HH:mm:ss} " : "";
    Map<String, String> log = new HashMap<>();
    log.put("writer", "console");
    log.put("writer.stream", "err");
    log.put("writer.format", time + (verbose ? "{level} {message}" : "{level} {message-only}"));
    log.put("level", verbose ? "debug" : "info");
    // Pi4J logs errors wherever it cannot name the board; real failures reach us as exceptions.
    log.put("level@com.pi4j", verbose ? "info" : "off");
    // Its own shutdown hook would race with the last lines.
    log.put("autoshutdown", "false");
    Configuration.replace(log);
  }
}
