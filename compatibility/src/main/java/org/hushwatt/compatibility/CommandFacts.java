package org.hushwatt.compatibility;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the commands and their flags, and whether each flag takes a value. */
final class CommandFacts {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)  ");
  private static final Pattern FLAG =
      Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[a-z0-9-]+)(=\\S+)?");

  /** The agent's help is written by hand, so its command lines are tried instead. */
  private static final List<String> AGENT_LINES =
      List.of(
          "help",
          "--help",
          "-h",
          "--version",
          "-V",
          "check FILE",
          "check FILE --json",
          "check FILE --verbose",
          "run FILE",
          "run FILE --verbose",
          "run FILE --record FILE",
          "run FILE --record=FILE",
          "run FILE --record FILE --record-mib 8");

  private CommandFacts() {}

  static Set<String> list(Path work) {
    Set<String> facts = new TreeSet<>();
    addConsole(facts, List.of());
    Path absent = work.resolve("absent.toml");
    for (String line : AGENT_LINES) {
      Invocation run =
          Invocation.agent(
              Stream.of(line.split(" "))
                  .map(word -> word.replace("FILE", absent.toString()))
                  .toArray());
      // The command line was accepted if the agent went on to look for the file.
      if (run.exit() == 0 || run.err().contains(absent + ": ")) {
        facts.add("hushwatt-agent " + line);
      }
    }
    return facts;
  }

  private static void addConsole(Set<String> facts, List<String> command) {
    List<String> words = new ArrayList<>(command);
    words.add("--help");
    String help =
        Invocation.console(words.toArray()).result().replaceFirst("(?s)\nExamples:.*", "");
    String name = ("hushwatt " + String.join(" ", command)).strip();
    facts.add(name);
    for (Matcher flag = FLAG.matcher(help); flag.find(); ) {
      String value = flag.group(3) == null ? "" : " VALUE";
      for (String spelling : new String[] {flag.group(1), flag.group(2)}) {
        if (spelling != null) {
          facts.add(name + " " + spelling + value);
        }
      }
      if (flag.group().contains("[,")) {
        facts.add(name + " " + flag.group(2) + " VALUE,VALUE");
      }
      if (flag.group().endsWith("]...")) {
        facts.add(name + " " + flag.group(2) + " VALUE VALUE");
      }
    }
    int commands = help.indexOf("\nCommands");
    if (commands >= 0) {
      for (Matcher each = COMMAND.matcher(help.substring(commands)); each.find(); ) {
        words.set(command.size(), each.group(1));
        addConsole(facts, List.copyOf(words));
      }
    }
  }
}
