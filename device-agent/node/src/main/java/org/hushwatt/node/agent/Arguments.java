package org.hushwatt.node.agent;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Spelling;
import org.jspecify.annotations.Nullable;

/** The command line. It is parsed by hand: a library for it would stay in the node's memory. */
record Arguments(
    Action action, Path config, @Nullable Path recording, long recordingBytes, boolean json) {
  enum Action {
    RUN,
    CHECK,
    HELP,
    VERSION
  }

  static final String HELP =
      """
      Usage: hushwatt-agent check AGENT.toml [--json]
             hushwatt-agent run AGENT.toml [--record FILE [--record-mib N]]
             hushwatt-agent install BUNDLE.zip [--replace]

      The node on real hardware: it follows a signed policy table, and takes new ones over MQTT.

        check            Try the gauge, radio, keys, state folder and broker, and say what to
                         do about each that fails. Transmits nothing.
        run              Run until SIGTERM or Ctrl-C, then silence the radio and say offline.
        install          As root: put a bundle from `hushwatt enrol` in /etc/hushwatt, check
                         the node and start the service. Also renews a certificate.

        --record FILE    Log each slot's inputs, for `hushwatt replay`.
        --record-mib N   Keep the latest N MiB of them, in FILE and FILE.1 (default 64).
        --replace        Install over another id, key or configuration; keeps the old files.
        --json           Print the result of check as one JSON object.
        --verbose        Log more, and show stack traces.
        -h, --help       Show this help.
        -V, --version    Show the version.

      Examples:
        hushwatt-agent check /etc/hushwatt/agent.toml
        hushwatt-agent run /etc/hushwatt/agent.toml --record /var/lib/hushwatt/slots.rec
      """;

  private static final int DEFAULT_MIB = 64;
  private static final List<String> WORDS =
      List.of(
          "run", "check", "--record", "--record-mib", "--json", "--verbose", "--help", "--version");

  static Arguments parse(List<String> words) {
    if (words.contains("--help") || words.contains("-h") || words.indexOf("help") == 0) {
      return new Arguments(Action.HELP, Path.of(""), null, 0, false);
    }
    if (words.contains("--version") || words.contains("-V")) {
      return new Arguments(Action.VERSION, Path.of(""), null, 0, false);
    }
    List<String> plain = new ArrayList<>();
    Path recording = null;
    long mebibytes = 0;
    for (Deque<String> rest = new ArrayDeque<>(words); !rest.isEmpty(); ) {
      String word = rest.pop();
      if (word.startsWith("--record") && word.contains("=")) {
        rest.push(word.substring(word.indexOf('=') + 1));
        word = word.substring(0, word.indexOf('='));
      }
      switch (word) {
        case "--record" -> recording = path(value(word, rest));
        case "--record-mib" -> mebibytes = mebibytes(value(word, rest));
        case "--json", "--verbose" -> {}
        default -> {
          if (word.startsWith("-")) {
            throw unknown("option", word);
          }
          plain.add(word);
        }
      }
    }
    Action action = action(plain);
    boolean json = words.contains("--json");
    if (action == Action.RUN ? json : recording != null) {
      throw usage("--json goes with check, and --record with run");
    }
    if (mebibytes > 0 && recording == null) {
      throw usage("--record-mib needs --record");
    }
    return new Arguments(
        action,
        path(plain.get(1)),
        recording,
        (mebibytes > 0 ? mebibytes : DEFAULT_MIB) << 20,
        json);
  }

  private static Action action(List<String> plain) {
    if (plain.isEmpty()) {
      throw usage("expected run or check, and a configuration file");
    }
    Action action =
        switch (plain.get(0)) {
          case "run" -> Action.RUN;
          case "check" -> Action.CHECK;
          default -> throw unknown("command", plain.get(0));
        };
    if (plain.size() != 2) {
      throw usage(plain.get(0) + " takes one configuration file, such as /etc/hushwatt/agent.toml");
    }
    return action;
  }

  private static String value(String option, Deque<String> rest) {
    String value = rest.poll();
    if (value == null || value.isEmpty() || value.startsWith("--")) {
      throw usage(option + " needs a value");
    }
    return value;
  }

  private static long mebibytes(String text) {
    if (!text.matches("\\d{1,6}") || Long.parseLong(text) < 4) {
      throw usage(
          "--record-mib: expected a whole number from 4 to 999999, found "
              + InputException.quote(text));
    }
    return Long.parseLong(text);
  }

  private static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw usage(InputException.quote(text) + " is not a path");
    }
  }

  private static InputException unknown(String what, String word) {
    String guess = Spelling.nearest(word, WORDS).map(near -> ", perhaps for " + near).orElse("");
    return usage("unknown " + what + " " + InputException.quote(word) + guess);
  }

  private static InputException usage(String cause) {
    return new InputException(cause + "; see hushwatt-agent --help");
  }
}
