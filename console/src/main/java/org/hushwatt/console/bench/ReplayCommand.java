package org.hushwatt.console.bench;

import java.nio.file.Path;
import java.util.Optional;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.Decimal;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.node.recording.Replay;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Decide a node's recorded slots again, with its own tables or another.",
    footer = {"  hushwatt replay field.rec", "  hushwatt replay field.rec --table new.hwt"})
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
final class ReplayCommand extends Subcommand {
  @Parameters(
      paramLabel = "RECORDING",
      description = "From hushwatt-agent run, or emulate, with --record.")
  Path recording;

  @Option(
      names = "--table",
      paramLabel = "TABLE",
      description = "Decide with this table, from the battery readings as they were recorded.")
  @Nullable Path tableFile;

  @Override
  protected void run() {
    Replay.Result result =
        Replay.of(
            recording, Optional.ofNullable(tableFile).map(file -> TableFile.read(file).table()));
    if (result.cutShort()) {
      terminal().warn(recording + " ends in a torn or damaged part, which was left out");
    }
    if (json()) {
      out().println(toJson(result));
    } else {
      print(result);
    }
    if (tableFile == null && result.differences() > 0) {
      throw new Failure("the replay does not reach the recorded decisions");
    }
  }

  private static JsonObject toJson(Replay.Result result) {
    return new JsonObject()
        .put("slots", result.slots())
        .put("omitted_slots", result.omittedSlots())
        .put("decisions", result.decisions())
        .put("differences", result.differences())
        .put(
            "first_difference",
            result.differences() > 0 ? result.firstDifference().orElseThrow() : null)
        .put("recorded", toJson(result.recorded(), result.realUnits()))
        .put("replayed", toJson(result.replayed(), result.realUnits()))
        .put("cut_short", result.cutShort());
  }

  private static JsonObject toJson(Replay.Means means, boolean realUnits) {
    return new JsonObject()
        .put("secrecy_rate", means.secrecyRate())
        .put(realUnits ? "spend_j" : "spend_quanta", means.spend());
  }

  private void print(Replay.Result result) {
    out()
        .printf(
            "%,d slots and %,d decisions: %s%n",
            result.slots(),
            result.decisions(),
            result.firstDifference().isEmpty()
                ? "all as recorded"
                : "%,d differ, the first in slot %d"
                    .formatted(result.differences(), result.firstDifference().getAsLong()));
    if (result.omittedSlots() > 0) {
      out().printf("%,d more ran while the node's disk was behind%n", result.omittedSlots());
    }
    new Columns("", "bit/s/Hz", result.realUnits() ? "J a slot" : "quanta a slot")
        .right(1, 2)
        .row(cells("Recorded", result.recorded()))
        .row(cells("Replayed", result.replayed()))
        .print(terminal());
    if (tableFile != null && result.differences() > 0) {
      out()
          .println(
              "The battery is the recorded one: a table that spends more could not keep it up.");
    }
  }

  private static Object[] cells(String label, Replay.Means means) {
    return new Object[] {
      label, "%.4f".formatted(means.secrecyRate()), Decimal.format(means.spend(), 4)
    };
  }
}
