package org.hushwatt.compiler.scenario;

import static org.hushwatt.files.Quantity.GAIN;

import java.util.Optional;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Section;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Units;

/**
 * A scenario's {@code [modem]} table, checked against its radio and its slot.
 *
 * @param margin the factor by which the eavesdropper may be stronger than was measured or capped
 * @param sampleRate in samples a second; 0 if the scenario has no bandwidth
 * @param slotUses a slot's airtime times a sub-carrier's bandwidth: bits a slot over bit/s/Hz
 */
public record ModemKeys(FrameLayout layout, double margin, double sampleRate, double slotUses) {
  private static final int DEFAULT_SYMBOLS = 250;
  private static final double DEFAULT_MARGIN = Math.pow(10, 0.05);
  private static final double MOST_MARGIN = 1e4;

  /** Reads the table, or its defaults if it is absent. */
  public static ModemKeys read(Problem problem) {
    Section root = problem.settings().root();
    Regime regime = problem.regime();
    Optional<Units> units = problem.units();
    Section modem = root.section("modem").allow("symbols", "eavesdropper_margin");
    Numerology numerology = numerology(root.section("radio"), regime);
    double spacing = units.map(Units::bandwidthHertz).orElse(0.0);
    double sampleRate = spacing * numerology.fftSize();
    double slotSamples = sampleRate * problem.draw().airSeconds();
    int most = FrameLayout.mostSymbols(numerology);
    int fitting =
        spacing > 0 ? FrameLayout.symbolsWithin(numerology, slotSamples * (1 + 1e-9)) : most;
    if (fitting == 0) {
      double shortest = new FrameLayout(numerology, FrameLayout.MIN_SYMBOLS).samples() / sampleRate;
      boolean brief = root.has("radio.airtime");
      throw root.error(
          brief ? "radio.airtime" : "node.slot",
          "at this bandwidth the modem's shortest frame lasts "
              + Decimal.format(1000 * shortest, 3)
              + " ms, which is more than "
              + (brief ? "that" : "a slot"));
    }
    int symbols =
        modem.integer(
            "symbols", FrameLayout.MIN_SYMBOLS, most, spacing > 0 ? fitting : DEFAULT_SYMBOLS);
    if (symbols > fitting) {
      throw modem.wrong(
          "symbols",
          "at most "
              + fitting
              + ", which with their preamble, header and training fill a slot at this bandwidth");
    }
    FrameLayout layout = new FrameLayout(numerology, symbols);
    return new ModemKeys(
        layout,
        margin(modem),
        sampleRate,
        (spacing > 0 ? slotSamples : layout.samples()) / numerology.fftSize());
  }

  private static Numerology numerology(Section radio, Regime regime) {
    if (regime.subcarriers() < Numerology.MIN_SUBCARRIERS
        || regime.subcarriers() > Numerology.MAX_SUBCARRIERS) {
      throw radio.error(
          "subcarriers",
          "the modem needs from %d to %d, such as 52 or 208, and the scenario has %d"
              .formatted(
                  Numerology.MIN_SUBCARRIERS, Numerology.MAX_SUBCARRIERS, regime.subcarriers()));
    }
    return new Numerology(regime.subcarriers());
  }

  /** A bare number would be a linear gain, where people would mean decibels. */
  private static double margin(Section modem) {
    String key = "eavesdropper_margin";
    if (modem.has(key) && modem.value(key, "") instanceof Number number) {
      if (number.doubleValue() == 0) {
        return 1;
      }
      throw modem.wrong(key, "a level with its unit, from \"0 dB\" to \"40 dB\"");
    }
    return modem.quantity(key, GAIN, 1, MOST_MARGIN, DEFAULT_MARGIN);
  }
}
