package org.hushwatt.compiler.estimate;

import java.util.stream.IntStream;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Regime;

/**
 * How good a scenario's estimates are, and how often a codeword may leak.
 *
 * <p>A link's law is that of its estimates. The true amplitude is the accuracy times the estimated
 * one, plus a complex Gaussian error that keeps the sub-carrier's mean gain.
 *
 * @param secrecyOutage 0 if secrecy need hold only over many slots
 */
public record Estimation(
    double receiverAccuracy, double eavesdropperAccuracy, double secrecyOutage) {
  private static final double LEAST_OUTAGE = 1e-6;
  private static final double MOST_OUTAGE = 0.9;

  /**
   * Reads the keys from a scenario's root, and refuses those that have no meaning in its regime.
   */
  public static Estimation read(Section root, Regime regime) {
    Section channel = root.section("channel");
    return new Estimation(
        accuracy(
            root, channel.section("receiver"), regime.seesReceiver(), "\"partial\" or \"full\""),
        accuracy(root, channel.section("eavesdropper"), regime.seesEavesdropper(), "\"full\""),
        channel.has("secrecy_outage") ? outage(root, channel, regime) : 0);
  }

  private static double accuracy(Section root, Section link, boolean observed, String regimes) {
    double accuracy = link.quantity("accuracy", Quantity.SHARE, 0, 1, 1);
    if (accuracy < 1 && !observed) {
      throw link.error(
          "accuracy",
          "the node has no estimates of this link; remove the key, or set radio.csi to " + regimes);
    }
    if (accuracy < 1) {
      needNoModem(root, link, "accuracy");
    }
    return accuracy;
  }

  private static double outage(Section root, Section channel, Regime regime) {
    String key = "secrecy_outage";
    double outage = channel.quantity(key, Quantity.SHARE, LEAST_OUTAGE, MOST_OUTAGE);
    if (regime.coding() != Coding.VARIABLE) {
      throw channel.error(
          key,
          "it sizes a code for each slot, which "
              + (regime.seesReceiver()
                  ? "needs radio.coding = \"variable\""
                  : "needs the receiver's gains: radio.csi = \"partial\" or \"full\""));
    }
    if (channel.flag("paired", false) && !regime.seesEavesdropper()) {
      throw channel.error(
          key,
          "paired links rise and fall together, so the share that leaks would depend on when the node transmits; this needs radio.csi = \"full\"");
    }
    needNoModem(root, channel, key);
    return outage;
  }

  private static void needNoModem(Section root, Section section, String key) {
    if (root.has("modem")) {
      throw section.error(
          key,
          "the modem sizes its own codes, with modem.eavesdropper_margin; remove this key or the [modem] table");
    }
  }

  /** True if an estimate can differ from the true gain. */
  public boolean isStale() {
    return receiverAccuracy < 1 || eavesdropperAccuracy < 1;
  }

  /** True if this is the paper's model: true estimates, and secrecy over many slots. */
  public boolean isIdeal() {
    return !isStale() && secrecyOutage == 0;
  }

  /** The mean gain of the error on each sub-carrier. */
  static double[] errors(LinkGains link, double accuracy, int subcarriers) {
    return IntStream.range(0, subcarriers)
        .mapToDouble(i -> (1 - accuracy * accuracy) * link.mean(i))
        .toArray();
  }
}
