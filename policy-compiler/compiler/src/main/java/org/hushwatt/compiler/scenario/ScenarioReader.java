package org.hushwatt.compiler.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.files.Settings;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Units;

/** Reads a scenario's tables into a problem. */
public final class ScenarioReader {

  private static final int MAX_LEVELS = 1000;
  private static final String[] RADIO_UNITS = {
    "max_power", "efficiency", "power_step", "bandwidth", "airtime", "power_levels", "bit_rates"
  };

  private ScenarioReader() {}

  /**
   * The problem that these settings describe.
   *
   * @throws InputException with the file, line, key and what was expected
   */
  public static Problem read(Settings settings, DataFiles files) {
    if (settings.values().isEmpty()) {
      throw InputException.in(
          settings.file(),
          "has no keys; expected a scenario with [battery], [harvest], [radio] and [channel] tables");
    }
    Section root =
        settings.root().allow("node", "battery", "harvest", "radio", "channel", "policy", "modem");
    Section battery =
        root.section("battery").allow("capacity", "reserve", "self_discharge", "charge_efficiency");
    Section radio =
        root.section("radio")
            .allow(
                List.of(RADIO_UNITS),
                "subcarriers",
                "csi",
                "coding",
                "split",
                "max_spend",
                "circuit_power");
    Section channel =
        root.section("channel")
            .allow(
                "levels",
                "paired",
                "reference_power",
                "secrecy_outage",
                "receiver",
                "eavesdropper");
    Regime regime = regime(radio);
    List<String> warnings = new ArrayList<>();
    Optional<Units> units = Optional.empty();
    Supply supply;
    if (root.has("node")) {
      Hardware hardware = HardwareReader.inUnits(radio, battery, RealUnits.slotSeconds(root));
      units = Optional.of(RealUnits.read(root, regime, hardware));
      supply = RealUnits.supply(root, units.get(), hardware, files, warnings);
    } else {
      needNoUnits(radio, RADIO_UNITS);
      needNoUnits(battery, "reserve");
      needNoUnits(channel, "reference_power");
      needNoUnits(root.section("harvest"), "quantum", "panel");
      supply = inQuanta(battery, root.section("harvest"), radio);
    }

    LinkReader links = new LinkReader(radio, regime.subcarriers(), files, warnings);
    Channel both =
        new Channel(
            links.read(channel.section("receiver")),
            links.read(channel.section("eavesdropper")),
            channel.has("levels") ? channel.integer("levels", 1, MAX_LEVELS) : Channel.CONTINUOUS,
            channel.flag("paired", false),
            /* coarse= */ false);

    if (both.paired()) {
      both = links.paired(channel, both);
    }
    Problem problem =
        new Problem(
            settings,
            regime,
            both,
            supply,
            units,
            PolicyOptions.read(root, both, supply),
            root.has("modem"),
            List.copyOf(warnings));
    Features.check(problem);
    if (problem.hasModem()) {
      ModemKeys.read(problem);
    }
    return problem;
  }

  private static Regime regime(Section radio) {
    Csi csi = radio.choice("csi", Csi.class);
    Coding coding =
        radio.choice("coding", csi == Csi.STATISTICAL ? Coding.CONSTANT : Coding.VARIABLE);
    if (csi == Csi.STATISTICAL && coding == Coding.VARIABLE) {
      throw radio.wrong(
          "coding",
          "\"constant\", as a node with statistical knowledge has no gain for a code rate to follow");
    }
    return new Regime(
        radio.integer("subcarriers", 1, Regime.MAX_SUBCARRIERS, 1),
        csi,
        coding,
        radio.choice("split", Split.OPTIMAL));
  }

  private static Supply inQuanta(Section battery, Section harvest, Section radio) {
    if (battery.has("capacity")
        && battery.value("capacity", "") instanceof String text
        && text.matches(".*\\d\\s*\\p{L}+.*")) {
      throw battery.wrong("capacity", "a whole number of quanta (real units need a [node] table)");
    }
    int capacity = battery.integer("capacity", 1, PriceList.MAX_CAPACITY);
    if (HarvestReader.isWeather(harvest)) {
      throw harvest.error(
          "model", "weather needs real units; add a [node] table with slot and idle_power");
    }
    int maxSpend = maxSpend(radio, capacity);
    return HarvestReader.supply(
        harvest, capacity, 0, maxSpend, 0, 1, HardwareReader.inQuanta(radio, battery, maxSpend));
  }

  /**
   * A limit above {@code most} is no fault: a sweep over the capacity passes through such cases.
   */
  static int maxSpend(Section radio, int most) {
    return Math.min(most, radio.integer("max_spend", 1, PriceList.MAX_CAPACITY, most));
  }

  private static void needNoUnits(Section section, String... keys) {
    for (String key : keys) {
      if (section.has(key)) {
        throw section.error(
            key,
            "this key is for real units; add a [node] table with slot and idle_power, or remove it");
      }
    }
  }
}
