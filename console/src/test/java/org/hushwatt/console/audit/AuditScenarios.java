package org.hushwatt.console.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.compiler.Scenario;

/** Draws scenarios from the whole range of keys. A seed always gives the same one. */
final class AuditScenarios {
  /**
   * {@code -Dhushwatt.stale=1} gives every scenario that can have them stale estimates, and so on.
   */
  private static final double STALE_SHARE =
      Double.parseDouble(System.getProperty("hushwatt.stale", "0.3"));

  private static final double MODEM_SHARE =
      Double.parseDouble(System.getProperty("hushwatt.modem", "0.02"));
  private static final double HARDWARE_SHARE =
      Double.parseDouble(System.getProperty("hushwatt.hardware", "0.25"));

  private final SplittableRandom random;
  private final Path folder;
  private Scenario scenario = Scenario.empty();
  private int subcarriers;
  private String split = "";

  private AuditScenarios(long seed, Path folder) {
    this.random = new SplittableRandom(seed).split();
    this.folder = folder;
  }

  /** Captures are written into the folder. */
  static Scenario draw(long seed, Path folder) throws IOException {
    AuditScenarios drawn = new AuditScenarios(seed, folder);
    SplittableRandom extras = new SplittableRandom(seed ^ 0x5EED).split();
    boolean modem = extras.nextDouble() < MODEM_SHARE;
    Scenario scenario =
        modem
            ? drawn.drawModem()
            : withEstimates(drawn.draw(), new SplittableRandom(~seed).split());
    return extras.nextDouble() < HARDWARE_SHARE ? AuditHardware.add(scenario, extras) : scenario;
  }

  /** A modem whose frames are short, and whose receiver can hear most of them. */
  private Scenario drawModem() throws IOException {
    subcarriers = (int) between(48, 64);
    split = oneOf("optimal", "optimal", "whole", "uniform");
    boolean measured = chance(0.5);
    double receiver = random.nextDouble(20, 36);
    double eavesdropper = receiver - random.nextDouble(7, 20);
    set("radio.subcarriers", subcarriers);
    set("radio.csi", measured ? "full" : "partial");
    set("radio.split", split);
    set("modem.symbols", (int) between(30, 100));
    link("channel.receiver", receiver, chance(0.1));
    if (measured) {
      link("channel.eavesdropper", eavesdropper, false);
    } else {
      set("channel.eavesdropper.model", "discrete");
      set("channel.eavesdropper.gains", List.of(eavesdropper + " dB"));
      set("channel.eavesdropper.probabilities", List.of(1));
    }
    if (chance(0.08)) {
      weather();
      // A larger store lets the bench decode one frame in ten minutes.
      set("battery.capacity", between(2, 5) + " Wh");
    } else {
      quanta();
      set("policy.context", chance(0.2));
      set("policy.learn", chance(0.2));
      if (scenario.problem().settings().values().get("channel.receiver.model").equals("nakagami")
          && chance(0.25)) {
        set("channel.receiver.correlation", random.nextDouble(0.3, 0.9));
      }
    }
    return scenario;
  }

  /** Stale estimates and a secrecy outage, wherever the regime gives them a meaning. */
  private static Scenario withEstimates(Scenario drawn, SplittableRandom random) {
    if (random.nextDouble() >= STALE_SHARE) {
      return drawn;
    }
    Map<String, Object> keys = drawn.problem().settings().values();
    Scenario scenario = drawn;
    Object csi = keys.get("radio.csi");
    if (!"statistical".equals(csi) && random.nextDouble() < 0.75) {
      scenario =
          scenario.with("channel.receiver.accuracy", 1 - Math.pow(1e-3, random.nextDouble()));
    }
    if ("full".equals(csi) && random.nextDouble() < 0.6) {
      scenario =
          scenario.with("channel.eavesdropper.accuracy", 1 - Math.pow(1e-3, random.nextDouble()));
    }
    boolean unseenPair = keys.containsKey("channel.paired") && !"full".equals(csi);
    if ("variable".equals(keys.get("radio.coding")) && !unseenPair && random.nextBoolean()) {
      scenario = scenario.with("channel.secrecy_outage", 0.5 * Math.pow(1e-2, random.nextDouble()));
    }
    return scenario;
  }

  private Scenario draw() throws IOException {
    boolean capture = chance(0.12);
    subcarriers = chance(0.35) ? 1 : (int) between(2, !capture && chance(0.15) ? 4097 : 24);
    subcarriers = !capture && chance(0.01) ? 4096 : subcarriers;
    radio();
    channel(capture);
    // A year on a wide radio takes minutes to emulate.
    if (chance(0.03) && subcarriers <= 32) {
      weather();
    } else {
      quanta();
    }
    memory(random.split());
    return scenario;
  }

  /** Gives some scenarios memory, a context or learning. */
  private void memory(SplittableRandom own) {
    Map<String, Object> keys = scenario.problem().settings().values();
    if (keys.get("harvest.model").equals("sun")) {
      pair(keys, own);
      return;
    }
    boolean remembers = own.nextDouble() < 0.25;
    for (String link : List.of("channel.receiver", "channel.eavesdropper")) {
      Object model = keys.get(link + ".model");
      if (remembers && model.equals("nakagami") && own.nextBoolean()) {
        set(link + ".correlation", own.nextDouble(0.3, 0.97));
      } else if (remembers && model.equals("discrete")) {
        scenario = scenario.without(link + ".probabilities");
        set(link + ".transitions", transitions(3, own));
      }
    }
    if (remembers && own.nextDouble() < 0.4) {
      int high = (int) Math.ceil(2 * scenario.problem().quanta().arrivals().mean());
      scenario =
          scenario.without("harvest.mean").without("harvest.max").without("harvest.probabilities");
      set("harvest.model", "markov");
      List<Integer> amounts = own.nextBoolean() ? List.of(0, high) : List.of(high, 0, 2 * high);
      set("harvest.amounts", amounts);
      set("harvest.transitions", transitions(amounts.size(), own));
    }
    pair(keys, own);
    if (own.nextDouble() < (keys.containsKey("channel.receiver.file") ? 0.5 : 0.1)) {
      set("policy.context", true);
    }
    if (own.nextDouble() < 0.08) {
      set("policy.learn", true);
    }
  }

  private void pair(Map<String, Object> keys, SplittableRandom own) {
    boolean weather = keys.get("harvest.model").equals("sun");
    if (keys.containsKey("channel.receiver.file")
        && (weather || keys.containsKey("channel.eavesdropper.file"))
        && own.nextBoolean()) {
      // The same capture at another level is a pair whose links rise and fall together.
      double mean = scenario.problem().channel().eavesdropper().mean(0);
      if (!keys.containsKey("channel.eavesdropper.file")) {
        scenario = scenario.without("channel.eavesdropper");
        set("channel.eavesdropper.model", "trace");
        set("channel.eavesdropper.mean", mean);
      }
      set("channel.eavesdropper.file", keys.get("channel.receiver.file"));
      set("channel.eavesdropper.order", keys.get("channel.receiver.order"));
      set("channel.paired", true);
    }
  }

  private static List<List<Double>> transitions(int states, SplittableRandom own) {
    List<List<Double>> rows = new ArrayList<>();
    for (int from = 0; from < states; from++) {
      double stay = own.nextDouble(0.3, 0.97);
      List<Double> row = new ArrayList<>(Collections.nCopies(states, (1 - stay) / (states - 1)));
      row.set(from, stay);
      rows.add(row);
    }
    return rows;
  }

  private void radio() {
    String csi = oneOf("full", "full", "partial", "partial", "statistical");
    set("radio.subcarriers", subcarriers);
    set("radio.csi", csi);
    set("radio.coding", csi.equals("statistical") || chance(0.3) ? "constant" : "variable");
    split = oneOf("optimal", "whole", "uniform");
    set("radio.split", split);
  }

  private void channel(boolean capture) throws IOException {
    double receiver = random.nextDouble(-10, 25);
    double eavesdropper =
        receiver + (chance(0.3) ? random.nextDouble(-30, 30) : random.nextDouble(-10, 3));
    link("channel.receiver", receiver, capture && chance(0.85));
    link("channel.eavesdropper", eavesdropper, capture && chance(0.3));
    if (chance(0.15)) {
      set("channel.levels", (int) between(1, 20));
    }
  }

  private void link(String key, double decibels, boolean capture) throws IOException {
    double mean = Math.pow(10, decibels / 10);
    if (capture) {
      set(key + ".model", "trace");
      set(key + ".file", capture(key).toString());
      set(key + ".mean", mean);
      set(key + ".order", chance(0.2) ? "shuffled" : "recorded");
    } else if (chance(0.15)) {
      double first = random.nextDouble(0.05, 0.6);
      set(key + ".model", "discrete");
      set(key + ".gains", List.of(mean / between(2, 30), mean, mean * between(1.5, 8)));
      set(key + ".probabilities", List.of(first, 0.9 - first, 0.1));
    } else {
      set(key + ".model", "nakagami");
      set(key + ".m", chance(0.6) ? 1 : between(0.5, 20));
      set(
          key + ".mean",
          subcarriers > 1 && subcarriers <= 64 && chance(0.25)
              ? random.doubles(subcarriers, 0.3 * mean, 2 * mean).boxed().toList()
              : mean);
    }
  }

  /** Rayleigh fading on each sub-carrier, under shadowing that lasts for up to 100 packets. */
  private Path capture(String name) throws IOException {
    double memory = 1 - 1 / between(1, 100);
    double shadow = 0;
    List<String> lines = new ArrayList<>();
    lines.add(
        IntStream.rangeClosed(1, subcarriers)
            .mapToObj(i -> "gain_" + i)
            .collect(Collectors.joining(",")));
    for (int packet = (int) between(40, 1500); packet > 0; packet--) {
      shadow = memory * shadow + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      double level = Math.exp(shadow);
      lines.add(
          IntStream.range(0, subcarriers)
              .mapToObj(i -> Double.toString(level * random.nextExponential()))
              .collect(Collectors.joining(",")));
    }
    return Files.write(folder.resolve(name + ".csv"), lines);
  }

  private void quanta() {
    double harvest = harvest();
    double capacity =
        chance(0.3) ? between(1, 6) : chance(0.85) ? between(6, 80) : between(80, 2000);
    if (capacity > 80 || chance(0.2)) {
      set("radio.max_spend", (int) between(2, 30));
    }
    if (chance(0.35)) {
      set("battery.capacity", (int) capacity);
      return;
    }
    capacity = chance(0.4) ? Math.ceil(capacity) : decimal(capacity + 0.05);
    double idle =
        chance(0.2)
            ? 0
            : decimal(
                Math.min(0.9 * capacity, harvest * random.nextDouble(chance(0.1) ? 1.5 : 0.9)));
    // A quantum of 4 mJ buys 1 mW for a slot.
    units(4 * idle + " mW", 4 * capacity + " mJ", between(1, 20));
    set("harvest.quantum", "4 mJ");
    if (capacity >= 3 && chance(0.3)) {
      set("battery.reserve", 4 * decimal(random.nextDouble(0.5) * capacity) + " mJ");
    }
  }

  private void units(String idle, String capacity, double maxMilliwatts) {
    set("node.slot", "1 s");
    set("node.idle_power", idle);
    set("battery.capacity", capacity);
    set("radio.max_power", maxMilliwatts + " mW");
    set("radio.efficiency", 0.25);
    set("channel.reference_power", "1 mW");
    if (chance(0.3)) {
      double step = chance(0.5) ? oneOf(0.1, 0.25, 0.5, 1.0, 2.0) : between(0.001, 3);
      set(
          "radio.power_step",
          Math.min(step, Math.floor(maxMilliwatts))
                  / (split.equals("uniform") || chance(0.5) ? subcarriers : 1)
              + " mW");
    }
  }

  private void weather() {
    units(between(0.1, 3) + " mW", between(0.1, 2) + " Wh", between(5, 40));
    if (split.equals("whole")) {
      set("radio.power_step", "0.5 mW");
    }
    set("harvest.model", "sun");
    set("harvest.latitude", random.nextDouble(-50, 50));
    set("harvest.longitude", random.nextDouble(-180, 180));
    set("harvest.cloudiness", random.nextDouble(0.7));
    set("harvest.panel", between(40, 200) + " mW");
    set("policy.context", chance(0.4));
    set("policy.learn", chance(0.4));
  }

  /** Returns the mean. */
  private double harvest() {
    String model = oneOf("truncated-geometric", "bernoulli", "deterministic", "table");
    int max = (int) between(1, 12);
    set("harvest.model", model);
    if (model.equals("table")) {
      double[] weights = random.doubles(max + 1).toArray();
      double total = Arrays.stream(weights).sum();
      set(
          "harvest.probabilities",
          Arrays.stream(weights).mapToObj(weight -> weight / total).toList());
      return IntStream.rangeClosed(0, max)
          .mapToDouble(quanta -> quanta * weights[quanta] / total)
          .sum();
    }
    if (model.equals("deterministic")) {
      set("harvest.mean", (max + 1) / 2);
      return Math.ceil(max / 2.0);
    }
    double mean = max * between(0.03, 0.7);
    set("harvest.max", max);
    set("harvest.mean", mean);
    return mean;
  }

  /** As people write it, to a place or two, or with all its digits. */
  private double decimal(double value) {
    double scale = oneOf(2.0, 10.0, 100.0, 1e9);
    return Math.floor(value * scale) / scale;
  }

  /** Evenly spread in the logarithm. */
  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void set(String key, Object value) {
    scenario = scenario.with(key, value);
  }
}
