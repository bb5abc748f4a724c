package org.hushwatt.compiler.scenario;

import static org.hushwatt.files.Quantity.ENERGY;
import static org.hushwatt.files.Quantity.FREQUENCY;
import static org.hushwatt.files.Quantity.POWER;
import static org.hushwatt.files.Quantity.SHARE;
import static org.hushwatt.files.Quantity.TIME;

import java.util.List;
import java.util.OptionalDouble;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Section;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Units;

/** Reads the quantities of a scenario that has a {@code [node]} table. */
final class RealUnits {
  static final double MAX_WATTS = 1e5;

  private static final double MIN_WATTS = 1e-12;
  private static final double MIN_JOULES = 1e-15;
  private static final double MAX_JOULES = 1e10;

  private RealUnits() {}

  static Units read(Section root, Regime regime) {
    Section node = root.section("node").allow("slot", "idle_power");
    Section radio = root.section("radio");
    Section harvest = root.section("harvest");
    double maxWatts = radio.quantity("max_power", POWER, MIN_WATTS, MAX_WATTS);
    return new Units(
        node.quantity("slot", TIME, 1e-4, 3600),
        root.section("battery").quantity("capacity", ENERGY, MIN_JOULES, MAX_JOULES),
        node.quantity("idle_power", POWER, 0, MAX_WATTS),
        maxWatts,
        radio.quantity("efficiency", SHARE, 1e-6, 1),
        root.section("channel").quantity("reference_power", POWER, MIN_WATTS, MAX_WATTS),
        radio.quantity("power_step", POWER, MIN_WATTS, maxWatts, 0),
        HarvestReader.isWeather(harvest)
            ? 0
            : harvest.quantity("quantum", ENERGY, MIN_JOULES, MAX_JOULES),
        radio.quantity("bandwidth", FREQUENCY, 1, 1e12, 0) / regime.subcarriers());
  }

  static Supply supply(
      Section root, Regime regime, Units units, DataFiles files, List<String> warnings) {
    Section radio = root.section("radio");
    OptionalDouble reserve = reserve(root.section("battery"), units.capacityJoules());
    if (units.quantumJoules() > 0) {
      return inQuanta(root, units, reserve.orElse(0));
    }
    if (radio.has("max_spend")) {
      throw radio.error(
          "max_spend", "weather is not counted in quanta; radio.max_power is the limit here");
    }
    if (regime.split() == Split.WHOLE && units.stepWatts() == 0) {
      throw radio.error(
          "split", "with weather there are no quanta, so \"whole\" needs radio.power_step");
    }
    Section harvest = root.section("harvest");
    Supply.Solar solar = HarvestReader.solar(harvest, reserve, files);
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

  private static Supply inQuanta(Section root, Units units, double reserveJoules) {
    Section harvest = root.section("harvest");
    Section radio = root.section("radio");
    double quantum = units.quantumJoules();
    double size = SlotBattery.nearWhole(units.capacityJoules() / quantum);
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
    double reserve = SlotBattery.nearWhole(reserveJoules / quantum);
    if (Math.ceil(reserve) >= capacity) {
      throw root.section("battery")
          .wrong("reserve", "a reserve that leaves at least one quantum to spend");
    }
    double most = Math.floor(SlotBattery.nearWhole(units.joulesFor(units.maxWatts()) / quantum));
    if (most < 1) {
      throw harvest.error(
          "quantum",
          "spending one quantum in a slot radiates "
              + Decimal.format(units.wattsFor(quantum), 3)
              + " W, above radio.max_power; use a smaller quantum");
    }
    double idle = units.idleWatts() * units.slotSeconds() / quantum;
    if (idle >= size) {
      throw root.section("node")
          .error("idle_power", "one slot's idle draw is more than the battery holds");
    }
    return HarvestReader.supply(
        harvest,
        size,
        reserve,
        ScenarioReader.maxSpend(radio, (int) Math.min(most, capacity)),
        SlotBattery.nearWhole(idle),
        units.wattsFor(quantum) / units.referenceWatts());
  }
}
