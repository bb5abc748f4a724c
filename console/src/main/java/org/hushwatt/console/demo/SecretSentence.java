package org.hushwatt.console.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.modem.ModemChannel;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Style;
import org.hushwatt.emulator.EmulatedModem;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;

/**
 * A sentence that crossed the modem's emulated link, as the receiver and the eavesdropper decoded
 * it.
 *
 * @param overheard empty if she could not even read the header
 */
record SecretSentence(FramePlan plan, String received, Optional<byte[]> overheard) {
  static final String TEXT = "Well 7 is low: send the tanker before dawn.";

  private static final int MOST_SLOTS = 200;
  private static final String BUILT_IN =
      """
      battery = { capacity = 8 }
      harvest = { model = "bernoulli", mean = 2, max = 4 }
      radio = { subcarriers = 52, csi = "full", max_spend = 4 }
      channel.receiver = { model = "nakagami", mean = "27 dB" }
      channel.eavesdropper = { model = "nakagami", mean = "18 dB" }
      modem = { symbols = 250 }
      """;

  /** A modem scenario, for a demo whose own has none. */
  static Scenario builtIn() {
    return Scenario.parse(BUILT_IN);
  }

  /**
   * Compiles the scenario, and sends at a full battery in slot after slot until the sentence
   * arrives.
   */
  static Optional<SecretSentence> send(Scenario scenario) {
    Table table = Compiler.compile(scenario).table();
    SlotSource slots = new SlotSource(scenario.problem(), 1);
    EmulatedModem modem = new EmulatedModem(slots.modem(), 1);
    ModemChannel channel = slots.modem();
    Decider decider = table.newDecider();
    byte[] message = TEXT.getBytes(UTF_8);
    double[] powers = new double[table.regime().subcarriers()];
    for (int slot = 0; slot < MOST_SLOTS; slot++) {
      slots.next();

      decider.decide(
          table.capacity(),
          Decider.NO_CLOCK,
          channel.receiverGains(),
          channel.eavesdropperGains(),
          powers);
      FramePlan plan = channel.plan(powers);
      if (plan.secretBytes() >= message.length) {
        float[] samples = modem.send(plan, message);
        Optional<Reception.Heard> heard =
            modem
                .hear(channel.receiver(), samples)
                .filter(each -> each.outcome() == Reception.Outcome.INTACT);
        if (heard.isPresent()) {
          return Optional.of(
              new SecretSentence(
                  plan,
                  new String(heard.get().bytes(), UTF_8),
                  modem.hear(channel.eavesdropper(), samples).map(Reception.Heard::bytes)));
        }
      }
    }
    return Optional.empty();
  }

  /** Her decoder's output, with a dot for each byte that is no printable ASCII. */
  Optional<String> overheardText() {
    return overheard.map(
        bytes -> new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("[^ -~]", "·"));
  }

  /** log2 of the bound on what any eavesdropper on her channel can tell. */
  double log2Leakage() {
    return plan.bound().log2Distance(plan.size().random());
  }

  JsonObject toJson() {
    return new JsonObject()
        .put("sent", TEXT)
        .put("received", received)
        .put("overheard", overheardText())
        .put("secret_bits", plan.secretBits())
        .put("random_bits", plan.size().random())
        .put("log2_leakage", log2Leakage());
  }

  void tell(DemoLayout page) {
    page.text(
        "One frame on %d sub-carriers, at its table's powers, through echoes and noise, with no shared key. The eavesdropper runs the same decoder."
            .formatted(plan.powers().length));
    page.table(
        new Columns()
            .row("Sent", TEXT)
            .row("Receiver", page.paint(Style.GOOD, received))
            .row(
                "Eavesdropper",
                page.paint(Style.BAD, overheardText().orElse("(cannot even read the header)"))));
    page.text(
        "Her failure to decode is only an illustration. The guarantee is the bound: the frame hides room for %,d secret bits behind %,d random ones, so with any decoder she can tell no two messages apart with an advantage above 2^%d, if she is no stronger than stated."
            .formatted(plan.secretBits(), plan.size().random(), (int) Math.ceil(log2Leakage())));
    page.aside("The proof has had no outside review: see docs/secrecy-bound.md.");
  }
}
