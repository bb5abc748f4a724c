package org.hushwatt.compiler.scenario;

import java.util.List;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;

/**
 * Which features go together: all do, but for the pairs listed here. The list gives the refusals,
 * and the table in docs/scenario.md.
 */
final class Features {
  /** Something that a scenario may use. */
  enum Feature {
    MODEM("modem", "`[modem]`"),
    WEATHER("harvest.model", "weather"),
    OUTAGE("channel.secrecy_outage"),
    LEVELS("radio.power_levels"),
    BIT_RATES("radio.bit_rates"),
    MAX_POWER("radio.max_power"),
    EFFICIENCY("radio.efficiency"),
    POWER_STEP("radio.power_step"),
    CIRCUIT("radio.circuit_power"),
    MAX_SPEND("radio.max_spend"),
    STALE_RECEIVER("channel.receiver.accuracy", "the receiver's `accuracy`"),
    STALE_EAVESDROPPER("channel.eavesdropper.accuracy", "the eavesdropper's `accuracy`"),
    STATISTICAL("radio.csi", "statistical knowledge"),
    UNSEEN_EAVESDROPPER("radio.csi", "less than full knowledge"),
    CONSTANT("radio.coding", "constant coding"),
    UNSEEN_PAIR("channel.paired", "`paired` links with partial knowledge"),
    SUBCARRIERS("radio.subcarriers", "several sub-carriers"),
    WHOLE_SHARES("radio.split", "the `whole` split"),
    UNSTEPPED_SHARES("radio.split", "the `whole` split without `power_step`");

    /** The key that a refusal names, and the manual's words for the feature. */
    final String key;

    final String words;

    Feature(String key) {
      this(key, "`" + key.substring(key.indexOf('.') + 1) + "`");
    }

    Feature(String key, String words) {
      this.key = key;
      this.words = words;
    }

    boolean isIn(Problem problem) {
      Regime regime = problem.regime();
      return switch (this) {
        case WEATHER -> problem.hasWeather();
        case STALE_RECEIVER -> problem.estimation().receiverAccuracy() < 1;
        case STALE_EAVESDROPPER -> problem.estimation().eavesdropperAccuracy() < 1;
        case STATISTICAL -> !regime.seesReceiver();
        case UNSEEN_EAVESDROPPER -> !regime.seesEavesdropper();
        case CONSTANT -> regime.coding() == Coding.CONSTANT;
        case UNSEEN_PAIR -> problem.channel().paired() && !regime.seesEavesdropper();
        case SUBCARRIERS -> regime.subcarriers() > 1;
        case WHOLE_SHARES -> regime.split() == Split.WHOLE && regime.subcarriers() > 1;
        case UNSTEPPED_SHARES ->
            regime.split() == Split.WHOLE && !POWER_STEP.isIn(problem) && !LEVELS.isIn(problem);
        default -> problem.settings().root().has(key);
      };
    }
  }

  /** {@code why} ends a refusal that names the first one's key. */
  record Conflict(Feature first, Feature second, String why) {}

  private static final String NO_ESTIMATES =
      "the node has no estimates of this link; remove the key, or set radio.csi to ";
  private static final String OWN_CODES =
      "the modem sizes its own codes, with modem.eavesdropper_margin; remove this key or the [modem] table";
  private static final String NO_GAINS =
      "needs the receiver's gains: radio.csi = \"partial\" or \"full\"";
  private static final String NOT_VARIABLE = "needs radio.coding = \"variable\"";
  private static final String REPLACED =
      "radio.power_levels gives every power and what it draws; remove one of the two";

  static final List<Conflict> CONFLICTS =
      List.of(
          new Conflict(Feature.MAX_POWER, Feature.LEVELS, REPLACED),
          new Conflict(Feature.EFFICIENCY, Feature.LEVELS, REPLACED),
          new Conflict(Feature.POWER_STEP, Feature.LEVELS, REPLACED),
          new Conflict(Feature.CIRCUIT, Feature.LEVELS, REPLACED),
          new Conflict(
              Feature.WHOLE_SHARES,
              Feature.LEVELS,
              "whole quanta do not add up to a level of radio.power_levels; use \"optimal\" or \"uniform\""),
          new Conflict(
              Feature.MAX_SPEND,
              Feature.WEATHER,
              "weather is not counted in quanta; radio.max_power is the limit here"),
          new Conflict(
              Feature.UNSTEPPED_SHARES,
              Feature.WEATHER,
              "with weather there are no quanta, so \"whole\" needs radio.power_step"),
          new Conflict(
              Feature.BIT_RATES,
              Feature.MODEM,
              "the modem chooses its own rates; remove this key or the [modem] table"),
          new Conflict(Feature.STALE_RECEIVER, Feature.MODEM, OWN_CODES),
          new Conflict(Feature.STALE_EAVESDROPPER, Feature.MODEM, OWN_CODES),
          new Conflict(Feature.OUTAGE, Feature.MODEM, OWN_CODES),
          new Conflict(
              Feature.STATISTICAL,
              Feature.MODEM,
              "the modem needs the receiver's gains; give \"full\" for a measured eavesdropper, or \"partial\" for a capped one"),
          new Conflict(
              Feature.CONSTANT,
              Feature.MODEM,
              "expected \"variable\", as the modem sizes each frame's code for the receiver's gains"),
          new Conflict(
              Feature.BIT_RATES,
              Feature.SUBCARRIERS,
              "such a radio has one rate for its whole band; set radio.subcarriers to 1"),
          new Conflict(
              Feature.BIT_RATES, Feature.STATISTICAL, "choosing a rate for each slot " + NO_GAINS),
          new Conflict(
              Feature.BIT_RATES, Feature.CONSTANT, "choosing a rate for each slot " + NOT_VARIABLE),
          new Conflict(
              Feature.STALE_RECEIVER,
              Feature.STATISTICAL,
              NO_ESTIMATES + "\"partial\" or \"full\""),
          new Conflict(
              Feature.STALE_EAVESDROPPER, Feature.UNSEEN_EAVESDROPPER, NO_ESTIMATES + "\"full\""),
          new Conflict(
              Feature.OUTAGE,
              Feature.STATISTICAL,
              "it sizes a code for each slot, which " + NO_GAINS),
          new Conflict(
              Feature.OUTAGE,
              Feature.CONSTANT,
              "it sizes a code for each slot, which " + NOT_VARIABLE),
          new Conflict(
              Feature.OUTAGE,
              Feature.UNSEEN_PAIR,
              "paired links rise and fall together, so the share that leaks would depend on when the node transmits; this needs radio.csi = \"full\""));

  private Features() {}

  static void check(Problem problem) {
    for (Conflict conflict : CONFLICTS) {
      if (conflict.first.isIn(problem) && conflict.second.isIn(problem)) {
        throw problem.refusal(conflict.first.key, conflict.why);
      }
    }
  }
}
