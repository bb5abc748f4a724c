package org.hushwatt.console.bench;

import java.time.Instant;
import java.util.OptionalDouble;
import org.hushwatt.compiler.slots.CodewordCounts;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Style;
import org.hushwatt.console.cli.Terminal;
import org.hushwatt.emulator.Emulation;
import org.hushwatt.emulator.World;
import org.hushwatt.emulator.WorldTotals;
import org.hushwatt.emulator.WorldUnits;
import org.hushwatt.files.Decimal;

/**
 * The account of a finished emulation, for people or for programs.
 *
 * @param promised the rate in the table that was given, if that stayed in force
 */
record EmulationReport(Emulation run, double seconds, OptionalDouble promised) {
  JsonObject toJson() {
    WorldTotals account = run.account();
    int nodes = run.worlds().size();
    String unit = terms().inJoules() ? "_j" : "_quanta";
    JsonObject json = new JsonObject();
    if (terms().rates().hertz() > 0) {
      json.put("secrecy_bit_per_s", account.secrecyRate() * terms().rates().hertz());
    }
    run.worstMonth().ifPresent(month -> json.put("worst_month", month.toJson()));
    return json.put("slots", account.slots() / nodes)
        .put("secrecy_rate", account.secrecyRate())
        .put(
            "interval",
            Double.isNaN(run.halfWidth())
                ? null
                : new double[] {
                  account.secrecyRate() - run.halfWidth(), account.secrecyRate() + run.halfWidth()
                })
        .put("overdrafts", account.overdrafts())
        .put("promised_rate", promised.orElse(Double.NaN))
        .put("undecodable", account.undecodable())
        .put("undecodable_share", account.codewords().undecodableShare())
        .put("leaked", account.codewords().leaked())
        .put("leaked_share", account.codewords().leakedShare())
        .put("downtime", account.downtime())
        .put("harvested" + unit, account.harvested() / nodes)
        .put("spent" + unit, account.spent() / nodes)
        .put("wasted" + unit, account.wasted() / nodes)
        .put("battery_percent", batteryPercent(run))
        .put("nodes", nodes)
        .put("decided_slots", account.decided() / nodes)
        .put("emulated_seconds", emulatedSeconds())
        .put("seconds", seconds)
        .put("slots_per_second", account.decided() / seconds);
  }

  void print(Terminal terminal) {
    WorldTotals account = run.account();
    int nodes = run.worlds().size();
    Columns lines = new Columns();
    lines.row(
        "Earned",
        terminal.paint(Style.BOLD, rate(account.secrecyRate()))
            + (Double.isNaN(run.halfWidth())
                ? ""
                : " ± "
                    + (terms().rates().hertz() > 0
                        ? terms().rates().plain(run.halfWidth(), 2)
                        : "%.4f".formatted(run.halfWidth()))));
    promised.ifPresent(rate -> lines.row("Promised", rate(rate) + against(rate)));
    lines.row(
        "Slots",
        "%,d%s: %s in %s"
            .formatted(
                account.slots() / nodes,
                nodes > 1 ? " on each of " + nodes + " nodes" : "",
                span(emulatedSeconds()),
                span(seconds)));
    if (account.decided() < account.slots()) {
      lines.row(
          "",
          "%,d were decided; each stood for those up to the next"
              .formatted(account.decided() / nodes));
    }
    lines.row(
        "Energy",
        "%s harvested, %s sent to the radio, %s lost to a full battery"
            .formatted(
                terms().energy(account.harvested() / nodes),
                terms().energy(account.spent() / nodes),
                terms().energy(account.wasted() / nodes)));
    if (terms().idle() > 0) {
      double served = terms().idle() * (account.slots() - account.downSlots());
      lines.row("Idle draw", terms().energy(served / nodes));
      lines.row("Downtime", "%.2f%%".formatted(100 * account.downtime()));
    }
    run.worstMonth().ifPresent(month -> lines.row("Worst month", month.words()));
    lines.row("Overdrafts", account.overdrafts());
    CodewordCounts codewords = account.codewords();
    lines.row("Undecodable", counted(codewords.undecodable(), codewords.undecodableShare()));
    if (codewords.secret() > 0) {
      lines.row("Leaked", counted(codewords.leaked(), codewords.leakedShare()));
    }
    lines.print(terminal);
  }

  private String rate(double rate) {
    return terms().rates().hertz() > 0
        ? terms().rates().full(rate, 4)
        : "%.4f bit/s/Hz".formatted(rate);
  }

  private static String counted(long codewords, double share) {
    return codewords == 0
        ? "0"
        : "%,d codewords (%s%%)".formatted(codewords, Decimal.format(100 * share, 3));
  }

  /** One line on the time since an earlier account. */
  static String interim(Emulation run, WorldTotals recent) {
    World first = run.worlds().get(0);
    String when =
        first.terms().hasWeather()
            ? Instant.ofEpochSecond(first.epochMillis() / 1000).toString()
            : "slot %,d".formatted(first.account().slots());
    return "%s  battery %3.0f%%  earning %s  %s"
        .formatted(
            when,
            batteryPercent(run),
            first.terms().rates().plain(recent.secrecyRate(), 3),
            run.state());
  }

  private String against(double rate) {
    if (terms().hasWeather()) {
      return " over a whole year";
    }
    return rate > 0
        ? " (%+.1f%% earned)".formatted(100 * (run.account().secrecyRate() / rate - 1))
        : "";
  }

  private static double batteryPercent(Emulation run) {
    return run.worlds().stream()
        .mapToDouble(world -> 100 * world.stored() / world.terms().capacity())
        .average()
        .orElseThrow();
  }

  private WorldUnits terms() {
    return run.worlds().get(0).terms();
  }

  double emulatedSeconds() {
    return run.account().slots() * run.slotSeconds() / run.worlds().size();
  }

  private static String span(double seconds) {
    if (seconds >= 86_400) {
      return Decimal.format(seconds / 86_400, 3) + " d";
    }
    if (seconds >= 3600) {
      return Decimal.format(seconds / 3600, 3) + " h";
    }
    return seconds >= 120
        ? Decimal.format(seconds / 60, 3) + " min"
        : Decimal.format(seconds, 3) + " s";
  }
}
