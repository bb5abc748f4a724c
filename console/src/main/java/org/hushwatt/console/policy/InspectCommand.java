package org.hushwatt.console.policy;

import java.nio.file.Path;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.TextFile;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.table.Decider;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Show what a table, signed or not, holds.",
    footer = {"  hushwatt inspect paper.hwt"})
final class InspectCommand extends Subcommand {
  private static final int SHOWN_PRICES = 10;
  private static final int[] SHOWN_PERCENTS = {10, 25, 50, 75, 95};

  @Parameters(paramLabel = "TABLE", description = "The table.")
  private Path file = Path.of("");

  @Override
  protected void run() {
    TableFile read = TableFile.read(file);
    if (json()) {
      out().println(asJson(read));
      return;
    }
    Table table = read.table();
    summary(read).print(terminal());
    out().println();
    (table.policy() instanceof PriceList list ? prices(list) : prices((Schedule) table.policy()))
        .print(terminal());
  }

  private static JsonObject asJson(TableFile read) {
    Table table = read.table();
    Regime regime = table.regime();
    JsonObject json =
        new JsonObject()
            .put("kind", table.followsClock() ? "day-and-night" : "prices")
            .put("subcarriers", regime.subcarriers())
            .put("csi", word(regime.csi()))
            .put("coding", word(regime.coding()))
            .put("split", word(regime.split()))
            .put("secrecy_rate", table.promisedRate())
            .put("table_bytes", table.bytes().length)
            .put("digest", table.digest())
            .put("signed", read.signed().isPresent())
            .put("version", read.signed().map(SignedTable::version))
            .put("node", read.signed().flatMap(SignedTable::node))
            .put("units", table.units().map(InspectCommand::asJson));
    if (table.policy() instanceof PriceList list) {
      json.put("capacity", list.capacity())
          .put("max_spend", list.maxSpend())
          .put("prices", list.prices());
    }
    return json;
  }

  private static JsonObject asJson(Units units) {
    return new JsonObject()
        .put("slot_s", units.slotSeconds())
        .put("capacity_j", units.capacityJoules())
        .put("idle_power_w", units.idleWatts())
        .put("max_power_w", units.maxWatts())
        .put("efficiency", units.efficiency())
        .put("reference_power_w", units.referenceWatts())
        .put("power_step_w", units.stepWatts())
        .put("quantum_j", units.quantumJoules())
        .put("subcarrier_bandwidth_hz", units.bandwidthHertz());
  }

  private static Columns summary(TableFile read) {
    Table table = read.table();
    Regime regime = table.regime();
    Columns lines =
        new Columns()
            .row("Promised rate", RateText.promised(table, 7))
            .row("Sub-carriers", regime.subcarriers())
            .row(
                "Regime",
                word(regime.csi())
                    + " knowledge, "
                    + word(regime.coding())
                    + " coding, "
                    + word(regime.split())
                    + " split");
    if (table.policy() instanceof PriceList list) {
      lines.row(
          "Battery",
          list.capacity()
              + " quanta"
              + table.units().map(units -> " of " + number(units.quantumJoules()) + " J").orElse("")
              + ", at most "
              + list.maxSpend()
              + " a slot");
    }
    table
        .units()
        .ifPresent(
            units ->
                lines
                    .row(
                        "Node",
                        number(units.capacityJoules())
                            + " J ("
                            + number(units.capacityJoules() / 3600)
                            + " Wh), "
                            + number(units.idleWatts())
                            + " W idle, slots of "
                            + number(units.slotSeconds())
                            + " s")
                    .row(
                        "Radio",
                        "up to "
                            + number(units.maxWatts())
                            + " W"
                            + (units.stepWatts() > 0
                                ? " in steps of " + number(units.stepWatts()) + " W"
                                : "")
                            + ", efficiency "
                            + number(units.efficiency())
                            + ", gains at "
                            + number(units.referenceWatts())
                            + " W"));
    return lines
        .row("Size", table.bytes().length + " bytes")
        .row("Digest", table.digest())
        .row(
            "Signed",
            read.signed()
                .map(
                    signed ->
                        "as version "
                            + signed.version()
                            + " for "
                            + signed
                                .node()
                                .map(node -> "node " + TextFile.printable(node))
                                .orElse("any node")
                            + " (the signature is not checked here)")
                .orElse("no"));
  }

  private static Columns prices(PriceList list) {
    Columns rows = new Columns("Quantum", "Price (bit/s/Hz)").right(0, 1);
    double[] prices = list.prices();
    int shown = Math.min(SHOWN_PRICES, prices.length);
    for (int row = 0; row < shown; row++) {
      int index = row * (prices.length - 1) / Math.max(1, shown - 1);
      rows.row(index + 1, prices[index] >= PriceList.RESERVED ? "reserve" : number(prices[index]));
    }
    return rows;
  }

  private static Columns prices(Schedule schedule) {
    List<String> headings = new ArrayList<>(List.of("Price a watt, mean of a day"));
    for (int percent : SHOWN_PERCENTS) {
      headings.add(percent + "% full");
    }
    Columns rows = new Columns(headings.toArray(String[]::new)).right(1, 2, 3, 4, 5);
    for (Month month : Month.values()) {
      long midnight =
          OffsetDateTime.of(2001, month.getValue(), 15, 0, 0, 0, 0, ZoneOffset.UTC)
              .toInstant()
              .toEpochMilli();
      rows.row(
          dayRow(
              "15 " + month.name().charAt(0) + word(month).substring(1),
              schedule,
              midnight,
              3_600_000));
    }
    return rows.row(dayRow("Clock unset", schedule, Decider.NO_CLOCK, 0));
  }

  private static Object[] dayRow(String label, Schedule schedule, long start, long hourMillis) {
    List<String> cells = new ArrayList<>(List.of(label));
    for (int percent : SHOWN_PERCENTS) {
      double mean = 0;
      for (int hour = 0; hour < 24; hour++) {
        mean += schedule.price(percent / 100.0, start + hour * hourMillis) / 24;
      }
      cells.add(Double.isFinite(mean) ? Decimal.format(mean, 3) : "silent");
    }
    return cells.toArray();
  }

  private static String number(double value) {
    return Decimal.format(value, 5);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
