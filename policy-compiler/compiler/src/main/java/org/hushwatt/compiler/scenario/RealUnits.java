package org.hushwatt.compiler.scenario;

import static org.hushwatt.files.Quantity.ENERGY;
import static org.hushwatt.files.Quantity.FREQUENCY;
import static org.hushwatt.files.Quantity.POWER;
import static org.hushwatt.files.Quantity.SHARE;
import static org.hushwatt.files.Quantity.TIME;

import java.util.List;
import java.util.OptionalDouble;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Section;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.Menu;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RadioDraw;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Units;

/** Reads the quantities of a scenario that has a {@code [node]} table. */
final class RealUnits {
  static final double MAX_WATTS = 1e5;

  static final double MIN_WATTS = 1e-12;
  private static final double MIN_JOULES = 1e-15;
  private static final double MAX_JOULES = 1e10;

  private RealUnits() {}

  static double slotSeconds(Section root) {
    return root.section("node").allow("slot", "idle_power").quantity("slot", TIME, 1e-4, 3600);
  }

  /** Of all sub-carriers together; 0 if it is not given. */
  static double bandwidth(Section radio) {
    return radio.quantity("bandwidth", FREQUENCY, 1, 1e12, 0);
  }

  /** A radio with levels has the limit and the efficiency of its highest. */
  static Units read(Section root, Regime regime, Hardware hardware) {
    Section node = root.section("node");
    Section radio = root.section("radio");
    Section harvest = root.section("harvest");
    Hardware.Level top = null;
    for (Hardware.Level level : hardware.levels()) {
      top = top == null || level.radiated() > top.radiated() ? level : top;
    }
    double maxWatts =
        top != null ? top.radiated() : radio.quantity("max_power", POWER, MIN_WATTS, MAX_WATTS);
    return new Units(
        slotSeconds(root),
        root.section("battery").quantity("capacity", ENERGY, MIN_JOULES, MAX_JOULES),
        node.quantity("idle_power", POWER, 0, MAX_WATTS),
        maxWatts,
        top != null ? top.radiated() / top.drawn() : radio.quantity("efficiency", SHARE, 1e-6, 1),
        root.section("channel").quantity("reference_power", POWER, MIN_WATTS, MAX_WATTS),
        top != null ? 0 : radio.quantity("power_step", POWER, MIN_WATTS, maxWatts, 0),
        HarvestReader.isWeather(harvest)
            ? 0
            : harvest.quantity("quantum", ENERGY, MIN_JOULES, MAX_JOULES),
        bandwidth(radio) / regime.subcarriers());
  }

  static Supply supply(
      Section root, Units units, Hardware hardware, DataFiles files, List<String> warnings) {
    OptionalDouble reserve = reserve(root.section("battery"), units.capacityJoules());
    RadioDraw draw = RadioDraw.of(units, hardware);
    if (hardware.hasFixedCost()
        && draw.radiated(units.capacityJoules() - units.idleJoules() - reserve.orElse(0)) == 0) {
      throw root.error(
          "battery.capacity",
          "a full battery cannot pay for one transmission beside a slot's idle draw and the reserve; use a larger one, or a shorter radio.airtime");
    }
    if (units.quantumJoules() > 0) {
      return inQuanta(root, units, draw, reserve.orElse(0));
    }
    Section harvest = root.section("harvest");
    Supply.Solar solar = HarvestReader.solar(harvest, reserve, hardware, files);
    String source = harvest.has("file") ? harvest.path("file").getFileName() + ": " : "";
    solar.weather().warnings().forEach(warning -> warnings.add(source + warning));
    return solar;
  }

  private static OptionalDouble reserve(Section battery, double capacity) {
    if (!battery.has("reserve")) {
      return OptionalDouble.empty();
    }
    boolean share = !(battery.value("reserve", "") instanceof String text) || text.contains("%");
    double joules =
        share
            ? capacity * battery.quantity("reserve", SHARE, 0, 1)
            : battery.quantity("reserve", ENERGY, 0, MAX_JOULES);
    if (joules >= capacity) {
      throw battery.wrong("reserve", "less than the capacity, such as \"10%\"");
    }
    return OptionalDouble.of(joules);
  }

  private static Supply inQuanta(Section root, Units units, RadioDraw draw, double reserveJoules) {
    Section harvest = root.section("harvest");
    Section radio = root.section("radio");
    double quantum = units.quantumJoules();
    double size = Menu.nearWhole(units.capacityJoules() / quantum);
    double capacity = Math.floor(size);
    if (capacity < 1 || capacity > PriceList.MAX_CAPACITY) {
      throw harvest.error(
          "quantum",
          "the battery holds "
              + Decimal.format(units.capacityJoules() / quantum, 3)
              + " of these quanta; expected from 1 to "
              + PriceList.MAX_CAPACITY
              + " (for a large battery, use the \"trace\" or \"sun\" model)");
    }
    double reserve = Menu.nearWhole(reserveJoules / quantum);
    if (Math.ceil(reserve) >= capacity) {
      throw root.section("battery")
          .wrong("reserve", "a reserve that leaves at least one quantum to spend");
    }
    double most = mostQuanta(units, draw);
    if (most < 1) {
      throw harvest.error(
          "quantum",
          "spending one quantum in a slot radiates "
              + Decimal.format(draw.bought(quantum), 3)
              + " W, above radio.max_power; use a smaller quantum");
    }
    double idle = units.idleWatts() * units.slotSeconds() / quantum;
    if (idle >= size) {
      throw root.section("node")
          .error("idle_power", "one slot's idle draw is more than the battery holds");
    }
    int maxSpend = ScenarioReader.maxSpend(radio, (int) Math.min(most, capacity));
    if (radio.has("max_spend")
        && maxSpend < most
        && draw.radiated(maxSpend * quantum * (1 + 1e-9)) == 0) {
      throw radio.wrong("max_spend", "enough quanta for the radio's weakest transmission");
    }
    return HarvestReader.supply(
        harvest,
        size,
        reserve,
        maxSpend,
        Menu.nearWhole(idle),
        draw.bought(quantum) / units.referenceWatts(),
        draw.hardware());
  }

  /** The least {@code max_spend} that leaves the radio all of its choices; 0 if it has none. */
  static double mostQuanta(Units units, RadioDraw draw) {
    double quantum = units.quantumJoules();
    List<Hardware.Level> levels = draw.hardware().levels();
    if (!levels.isEmpty()) {
      return Math.ceil(
          Menu.nearWhole(draw.energy(levels.get(levels.size() - 1).radiated()) / quantum));
    }
    double radiated = Math.floor(Menu.nearWhole(units.maxWatts() / draw.bought(quantum)));
    return radiated < 1
        ? 0
        : radiated
            + Math.ceil(Menu.nearWhole(draw.hardware().circuit() * draw.airSeconds() / quantum));
  }
}
