package org.hushwatt.console.demo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.Style;
import org.hushwatt.emulator.TimeScale;
import org.hushwatt.emulator.WorldTotals;
import org.hushwatt.emulator.WorldUnits;
import org.hushwatt.fleet.rollout.NodeResult;
import org.hushwatt.node.mqtt.Broker;

/** All that the demo says. */
final class Narrator {
  private static final int BAR_COLUMNS = 30;

  private final DemoLayout page;
  private final Problem problem;
  private final WorldUnits terms;
  private double fullBar;
  private long lastVersion = -1;

  Narrator(DemoLayout page, Problem problem) {
    this.page = page;
    this.problem = problem;
    this.terms = WorldUnits.of(problem);
  }

  void introduce(String scenario) {
    page.line(page.paint(Style.BOLD, "hushwatt demo"));
    page.line("A radio node lives on harvested energy, and an eavesdropper is listening.");
    page.line("In each slot it must choose: transmit now, or save for a better channel?");
    page.heading("1", "Compile a policy for " + scenario);
    int subcarriers = problem.regime().subcarriers();
    page.text(
        "Battery: %s. Radio: %s, knowing %s."
            .formatted(
                terms.energy(terms.capacity()),
                subcarriers == 1 ? "one sub-carrier" : subcarriers + " sub-carriers",
                switch (problem.regime().csi()) {
                  case FULL -> "both channels";
                  case PARTIAL -> "the receiver's channel";
                  case STATISTICAL -> "only statistics";
                }));
    if (problem.channel().receiver() instanceof LinkGains.Captured capture) {
      page.text(
          "The receiver's channel replays %,d captured packets."
              .formatted(capture.packets().length));
    }
  }

  void compiled(Compilation result) {
    fullBar = result.secrecyRate() * (terms.hasWeather() ? 1.6 : 1.1);
    page.text(
        "Solved in %.2f s: a %,d-byte table that promises %s."
            .formatted(
                result.solveSeconds(),
                result.table().bytes().length,
                result.table().hertz() > 0
                    ? RateText.of(result.table()).full(result.secrecyRate(), 4)
                    : rate(result.secrecyRate()) + " secret bit/s/Hz"));
    result.notes().forEach(page::aside);
  }

  void started(Broker broker, TimeScale tempo) {
    page.heading("2", "Run a node on a greedy table, which never saves");
    page.text(
        "The node's real code, on an emulated ADS1115 and radio, at up to %,.0f times real time. Its telemetry, live from %s:"
            .formatted(tempo.speed(), broker));
  }

  void swapping() {
    page.heading("3", "Sign the compiled table, and swap it in over MQTT");
  }

  void swapped(NodeResult swap) {
    page.verdict(
        Style.GOOD,
        "✓ version " + swap.version() + " taken",
        "between two slots, and committed after its trial");
  }

  void forging() {
    page.heading("4", "Offer a forged table, signed with a stranger's key");
  }

  void refused(NodeResult forged, long inForce) {
    page.verdict(Style.BAD, "✗ version " + forged.version() + " refused", forged.detail());
    page.text("The node carries on with version " + inForce + ".");
  }

  void telemetry(Map<String, Object> record) {
    long version = (long) figure(record, "policy_version");
    if (version != lastVersion) {
      String first = terms.hasWeather() ? "up to" : "slots";
      page.row(
          page.paint(
              Style.DIM, "%7s  %8s  %7s  %8s".formatted("version", first, "battery", "bit/s/Hz")));
      lastVersion = version;
    }
    double rate = figure(record, "secrecy_rate");
    String span =
        terms.hasWeather() && record.get("time") instanceof String time
            ? DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH)
                .format(OffsetDateTime.parse(time))
            : "%,.0f".formatted(figure(record, "slots"));
    page.row(
        "%7d  %8s  %6.0f%%  %8s  %s"
            .formatted(
                version,
                span,
                figure(record, "battery_percent"),
                rate(rate),
                bar(rate, version == 0 ? Style.WARNING : Style.GOOD)));
  }

  void conclude(DemoResults found) {
    page.heading("5", "Promised against measured");
    WorldTotals greedy = found.greedy();
    WorldTotals compiled = found.compiled();
    fullBar = Math.max(found.promised(), Math.max(greedy.secrecyRate(), compiled.secrecyRate()));
    page.table(
        new Columns()
            .right(1)
            .row(
                "Greedy, measured",
                rate(greedy.secrecyRate()),
                bar(greedy.secrecyRate(), Style.WARNING),
                downtime(greedy))
            .row(
                "Compiled, measured",
                rate(compiled.secrecyRate()),
                bar(compiled.secrecyRate(), Style.GOOD),
                downtime(compiled))
            .row(
                "Compiled, promised", rate(found.promised()), bar(found.promised(), Style.ACCENT)));
    page.line("");
    page.text(comparison(found));
    double days = compiled.slots() * terms.slotSeconds() / 86_400;
    page.aside(
        "Measured from what the radio was told, not by the node, over %s: %d overdrafts of the battery, %d undecodable code rates."
            .formatted(
                terms.hasWeather()
                    ? "%.0f days of weather (the promise is for a year), with %,d decisions"
                        .formatted(days, compiled.decided())
                    : "%,d slots".formatted(compiled.slots()),
                found.whole().overdrafts(),
                found.whole().undecodable()));
  }

  private static String comparison(DemoResults found) {
    if (found.promised() <= 0) {
      return "No policy earns secrecy here, so the best table keeps its energy.";
    }
    double earned = found.compiled().secrecyRate();
    String kept =
        "The compiled table earned %.1f%% of its promise"
            .formatted(100 * earned / found.promised());
    if (found.greedy().secrecyRate() <= 0) {
      return kept + ", where greedy earned nothing.";
    }
    double gain = 100 * (earned / found.greedy().secrecyRate() - 1);
    return gain >= 2
        ? kept + ", %.0f%% more than greedy.".formatted(gain)
        : kept + ". Greedy is hard to beat here (%+.1f%%).".formatted(gain);
  }

  void suggest(String scenario) {
    String command = Files.isRegularFile(Path.of("hushwatt")) ? "./hushwatt " : "hushwatt ";
    String file =
        scenario.matches("[\\w./-]+") ? scenario : "'" + scenario.replace("'", "'\\''") + "'";
    page.heading("→", "Try next");
    page.row(command + "compile " + file + " -o policy.hwt");
    page.row(command + "emulate " + file + " --table policy.hwt --slots 200000");
    page.row(command + "report " + file + " -o report.html");
    page.row(command + "--help");
  }

  private String downtime(WorldTotals account) {
    return terms.idle() > 0 ? "down %.1f%%".formatted(100 * account.downtime()) : "";
  }

  private String bar(double rate, Style style) {
    double share = fullBar > 0 ? Math.max(0, Math.min(1, rate / fullBar)) : 0;
    int eighths = (int) Math.round(8 * BAR_COLUMNS * share);
    String tip = eighths % 8 == 0 ? "" : String.valueOf("▏▎▍▌▋▊▉".charAt(eighths % 8 - 1));
    return page.paint(style, "█".repeat(eighths / 8) + tip);
  }

  private static String rate(double rate) {
    double size = Math.abs(rate);
    return size > 0 && size < 1e-3
        ? "%.2e".formatted(rate)
        : (size < 10 ? "%.4f" : "%.3f").formatted(rate);
  }

  private static double figure(Map<String, Object> record, String key) {
    return record.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
