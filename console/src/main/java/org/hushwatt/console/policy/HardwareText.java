package org.hushwatt.console.policy;

import java.util.List;
import java.util.stream.Collectors;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/** What a table holds of a real radio and store. */
final class HardwareText {
  private HardwareText() {}

  static void addTo(JsonObject json, Table table) {
    Hardware hardware = table.model().hardware();
    if (!hardware.isIdeal()) {
      double bandwidth = table.units().map(Units::bandwidthHertz).orElse(0.0);
      JsonObject own = new JsonObject();
      if (table.units().isPresent()) {
        own.put("airtime_s", table.draw().airSeconds())
            .put("circuit_power_w", hardware.circuit())
            .put(
                "power_levels_w",
                hardware.levels().stream()
                    .map(level -> List.of(level.radiated(), level.drawn()))
                    .toList())
            .put(
                "bit_rates",
                hardware.bitRates().stream()
                    .map(each -> List.of(each.rate() * bandwidth, each.threshold()))
                    .toList());
      } else {
        own.put("circuit_power", hardware.circuit());
      }
      json.put(
          "hardware",
          own.put("self_discharge_per_slot", 1 - hardware.keep())
              .put("charge_efficiency", hardware.chargeEfficiency()));
    }
  }

  static void addTo(Columns lines, Table table) {
    Hardware hardware = table.model().hardware();
    if (hardware.airShare() < 1) {
      lines.row("Airtime", number(table.draw().airSeconds()) + " s a slot");
    }
    if (hardware.circuit() > 0) {
      lines.row(
          "Circuit",
          number(hardware.circuit())
              + (table.units().isPresent() ? " W" : " quanta")
              + " while on the air");
    }
    if (!hardware.levels().isEmpty()) {
      lines.row(
          "Power levels",
          hardware.levels().stream()
              .map(
                  level ->
                      decibels(1000 * level.radiated())
                          + " dBm for "
                          + number(level.drawn())
                          + " W")
              .collect(Collectors.joining(", ")));
    }
    if (!hardware.bitRates().isEmpty()) {
      double bandwidth = table.units().orElseThrow().bandwidthHertz();
      lines.row(
          "Bit rates",
          hardware.bitRates().stream()
              .map(
                  each ->
                      number(each.rate() * bandwidth)
                          + " bit/s from "
                          + decibels(each.threshold())
                          + " dB")
              .collect(Collectors.joining(", ")));
    }
    if (!hardware.isLossless()) {
      lines.row(
          "Store",
          "takes in "
              + number(100 * hardware.chargeEfficiency())
              + "% of the harvest, and loses "
              + number(100 * (1 - hardware.keep()))
              + "% of its charge a slot");
    }
  }

  private static String decibels(double ratio) {
    return Decimal.format(Math.rint(1000 * Math.log10(ratio)) / 100, 5);
  }

  private static String number(double value) {
    return Decimal.format(value, 4);
  }
}
