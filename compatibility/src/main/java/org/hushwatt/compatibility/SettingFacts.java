package org.hushwatt.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lists the keys of a scenario and of agent.toml, and the words that they can choose from. It puts
 * a wrong key or word into a good file, and reads the right ones from the error.
 */
final class SettingFacts {
  private static final Pattern KEYS = Pattern.compile("\\(known here: ([^)]*)\\)");
  private static final Pattern WORDS = Pattern.compile("expected (?:one of )?(\".*\"), found");
  private static final String WRONG = "zzzz";

  private static final String SCENARIO =
      """
      node.slot = "1 s"
      node.idle_power = "1 mW"
      battery.capacity = "40 mJ"
      harvest.model = "deterministic"
      harvest.quantum = "4 mJ"
      harvest.mean = 1
      radio.csi = "full"
      radio.max_power = "10 mW"
      radio.efficiency = 0.25
      channel.reference_power = "1 mW"
      channel.receiver.model = "nakagami"
      channel.receiver.mean = 1
      channel.eavesdropper.model = "nakagami"
      channel.eavesdropper.mean = 1
      """;

  private static final String AGENT =
      """
      node.id = "a"
      node.slot = "1 s"
      node.state = "state"
      gauge.chip = "power-supply"
      gauge.path = "battery"
      battery.model = "voltage"
      battery.capacity = "1 Wh"
      battery.chemistry = "li-ion"
      radio.serial = "radio"
      policy.trust = ["absent.pub"]
      broker.url = "mqtts://127.0.0.1"
      broker.authority = "absent.crt"
      """;

  private final String name;
  private final Map<String, String> good = new LinkedHashMap<>();
  private final Path file;
  private final Function<Path, Invocation> reader;
  private final Set<String> facts = new TreeSet<>();

  private SettingFacts(String name, String text, Path work, Function<Path, Invocation> reader) {
    this.name = name;
    this.file = work.resolve("settings.toml");
    this.reader = reader;
    text.lines().map(line -> line.split(" = ")).forEach(pair -> good.put(pair[0], pair[1]));
  }

  static Set<String> list(Path work) throws IOException {
    Path table = work.resolve("settings.hwt");
    SettingFacts scenario =
        new SettingFacts(
            "scenario", SCENARIO, work, file -> Invocation.console("compile", file, "-o", table));
    scenario.addKeys("", "node.", "battery.", "radio.", "channel.", "policy.", "modem.");
    scenario.addWords("radio.csi", "radio.coding", "radio.split");
    scenario.addModels("harvest.model", "channel.receiver.model", "channel.eavesdropper.model");

    SettingFacts agent =
        new SettingFacts("agent.toml", AGENT, work, file -> Invocation.agent("check", file));
    agent.addKeys("", "node.", "radio.", "policy.", "broker.", "home_assistant.");
    agent.addWords("radio.protocol", "battery.chemistry");
    agent.addModels("gauge.chip", "battery.model");
    agent.good.remove("gauge.path");
    agent.good.putAll(
        Map.of("gauge.chip", "'ina226'", "gauge.shunt", "'1 mohm'", "gauge.bus", "200"));
    agent.addWords("gauge.battery_on");

    scenario.facts.addAll(agent.facts);
    return scenario.facts;
  }

  private void addKeys(String... tables) throws IOException {
    for (String table : tables) {
      keys(good, table).forEach(key -> facts.add(name + ": " + table + key));
    }
  }

  private void addWords(String... keys) throws IOException {
    for (String key : keys) {
      words(key).forEach(word -> facts.add(name + ": " + key + " can be " + word));
    }
  }

  /** For keys whose word decides which other keys their table has. */
  private void addModels(String... keys) throws IOException {
    for (String key : keys) {
      String table = key.substring(0, key.lastIndexOf('.') + 1);
      for (String word : words(key)) {
        Map<String, String> settings = new LinkedHashMap<>(good);
        settings.keySet().removeIf(other -> other.startsWith(table));
        settings.put(key, word);
        keys(settings, table)
            .forEach(
                known -> facts.add(name + ": " + key + " " + word + " takes " + table + known));
      }
    }
  }

  private List<String> keys(Map<String, String> settings, String table) throws IOException {
    return List.of(refusal(settings, table + WRONG, KEYS).split(", "));
  }

  private List<String> words(String key) throws IOException {
    return List.of(refusal(good, key, WORDS).split(", | or "));
  }

  private String refusal(Map<String, String> settings, String key, Pattern list)
      throws IOException {
    Map<String, String> wrong = new LinkedHashMap<>(settings);
    wrong.put(key, '"' + WRONG + '"');
    List<String> lines = new ArrayList<>();
    wrong.forEach((each, value) -> lines.add(each + " = " + value));
    Files.write(file, lines);
    Invocation run = reader.apply(file);
    Matcher found = list.matcher(run.err());
    if (!run.err().contains(" " + key + ": ") || !found.find()) {
      throw new IllegalStateException("expected a list in the refusal of " + key + ": " + run);
    }
    return found.group(1);
  }
}
