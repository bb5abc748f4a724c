package org.hushwatt.console.policy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "decide",
    description = {
      "Answer slots from a table, as JSON Lines from standard input to standard output.",
      "In: battery (quanta) or battery_j, receiver and eavesdropper (linear gains, one a sub-carrier), time (ISO 8601).",
      "With a backlog or backlog_bits of 0 there is nothing to send: the slot is silent, and needs no gains.",
      "Out: spend, powers or powers_w, for variable coding code_rates, and with a secrecy outage secret_rates."
    },
    footer = {
      "  echo '{\"battery\":20,\"receiver\":[2.5],\"eavesdropper\":[0.3]}' |",
      "    hushwatt decide paper.hwt"
    })
final class DecideCommand extends Subcommand {
  @Parameters(paramLabel = "TABLE", description = "The table, signed or not.")
  private Path file = Path.of("");

  @Override
  protected void run() throws IOException {
    Table table = TableFile.read(file).table();
    Decider decider = table.newDecider();
    DecisionRequest question = new DecisionRequest(table);
    double[] powers = new double[table.regime().subcarriers()];
    JsonFactory factory =
        new JsonFactoryBuilder()
            .rootValueSeparator("")
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    try (JsonGenerator answer = factory.createGenerator(out())) {
      InputLines lines = new InputLines(terminal().in(), answer);
      try {
        for (String line = lines.next(); line != null; line = lines.next()) {
          question.read(line);
          double spend = decide(decider, question, powers);
          write(answer, table, spend, powers);
          if (table.regime().coding() == Coding.VARIABLE) {
            answer.writeArrayFieldStart("code_rates");
            for (int i = 0; i < powers.length; i++) {
              answer.writeNumber(decider.codeRate(i, question.receiver[i], powers[i]));
            }
            answer.writeEndArray();
          }
          if (table.hasSecretRates()) {
            answer.writeArrayFieldStart("secret_rates");
            for (int i = 0; i < powers.length; i++) {
              answer.writeNumber(
                  decider.secretRate(i, question.receiver[i], question.eavesdropper[i], powers[i]));
            }
            answer.writeEndArray();
          }
          answer.writeEndObject();
          answer.writeRaw('\n');
        }
      } catch (InputException e) {
        throw new InputException("standard input, line " + lines.number() + ": " + e.getMessage());
      }
    }
  }

  private static double decide(Decider decider, DecisionRequest slot, double[] powers) {
    if (slot.waiting) {
      return decider.decide(
          slot.battery, slot.epochMillis, slot.receiver, slot.eavesdropper, powers);
    }
    decider.idle(slot.battery, slot.epochMillis);
    Arrays.fill(powers, 0);
    return 0;
  }

  private static void write(JsonGenerator answer, Table table, double spend, double[] powers)
      throws IOException {
    boolean inQuanta = table.units().isEmpty();
    answer.writeStartObject();
    if (inQuanta) {
      answer.writeNumberField("spend", (int) spend);
    } else {
      answer.writeNumberField("spend", spend);
    }
    answer.writeFieldName(inQuanta ? "powers" : "powers_w");
    answer.writeArray(powers, 0, powers.length);
  }
}
