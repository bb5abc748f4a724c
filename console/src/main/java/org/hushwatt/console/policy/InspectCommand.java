package org.hushwatt.console.policy;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.TextFile;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.table.PolicyDescription;
import org.hushwatt.table.Regime;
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

  @Parameters(paramLabel = "TABLE", description = "The table.")
  private Path file = Path.of("");

  @Override
  protected void run() {
    TableFile read = TableFile.read(file);
    if (json()) {
      out().println(asJson(read));
      return;
    }
    summary(read).print(terminal());
    out().println();
    prices(read.table().policy().describe()).print(terminal());
  }

  private static JsonObject asJson(TableFile read) {
    Table table = read.table();
    Regime regime = table.regime();
    PolicyDescription policy = table.policy().describe();
    JsonObject json =
        new JsonObject()
            .put("kind", policy.kind())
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
    LinkModelText.addTo(json, table);
    HardwareText.addTo(json, table);
    policy.values().forEach(json::put);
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
            .row("Promised rate", RateText.of(table).full(table.promisedRate(), 7))
            .row("Sub-carriers", regime.subcarriers())
            .row(
                "Regime",
                word(regime.csi())
                    + " knowledge, "
                    + word(regime.coding())
                    + " coding, "
                    + word(regime.split())
                    + " split");
    LinkModelText.addTo(lines, table);
    table
        .policy()
        .priceList()
        .ifPresent(
            list ->
                lines.row(
                    "Battery",
                    list.capacity()
                        + " quanta"
                        + table
                            .units()
                            .map(units -> " of " + number(units.quantumJoules()) + " J")
                            .orElse("")
                        + ", at most "
                        + list.maxSpend()
                        + " a slot"));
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
    HardwareText.addTo(lines, table);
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

  private static Columns prices(PolicyDescription policy) {
    int firstNumber = policy.rows().get(0).get(0) instanceof String ? 1 : 0;
    Columns columns =
        new Columns(policy.headings().toArray(String[]::new))
            .right(IntStream.range(firstNumber, policy.headings().size()).toArray());
    for (List<Object> row : policy.rows()) {
      columns.row(
          row.stream()
              .map(
                  cell ->
                      cell instanceof Double price ? Decimal.format(price, policy.digits()) : cell)
              .toArray());
    }
    return columns;
  }

  private static String number(double value) {
    return Decimal.format(value, 5);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
