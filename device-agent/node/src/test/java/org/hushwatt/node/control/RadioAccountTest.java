package org.hushwatt.node.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import java.util.Arrays;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Radio;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slots with nothing to send, and radios that say what happened. */
class RadioAccountTest {
  private final Rig rig = new Rig().with(builder -> builder.initialTable(Offers.STEADY));

  private double totalSecrecy() {
    return rig.telemetry().stream()
        .mapToDouble(json -> (double) json.get("secrecy_rate") * (long) json.get("slots"))
        .sum();
  }

  @Test
  void theGaugeAndTelemetryFollowWhatTheRadioDrewAndSentProbesIncluded() {
    rig.world.reports = true;
    rig.world.radiatedShare = 0.6;
    rig.world.filledShare = 0.02;
    rig.world.probe = 0.25;
    rig.build().run(1000).world.measures = false;
    rig.run(2).node.close();

    assertThat(totalSecrecy()).isGreaterThan(5).isCloseTo(rig.world.secrecy, within(1e-3));
    assertThat(rig.total("spent_quanta")).isCloseTo(rig.world.spent, within(1e-3));
    assertThat(rig.world.debited).isCloseTo(rig.world.spent, within(1e-3));
    assertThat(rig.world.overdrafts).isZero();
  }

  @ParameterizedTest(name = "the radio sends outcomes: {0}")
  @ValueSource(booleans = {true, false})
  void commandsThatComeToNothingCostAndEarnNothingAndAreAFault(boolean reports) {
    rig.fit(new Capabilities(2, 100, 0, 0, false, 0)).world.reports = reports;
    rig.world.radiatedShare = 0;
    if (!reports) {
      rig.radioAs = RadioAccountTest::askingTooMuch;
    }
    rig.boot().install(Offers.LAVISH, 1).run(600).world.measures = false;

    assertThat(rig.lastTelemetry())
        .containsEntry("transmit_slots", 0L)
        .containsEntry("secrecy_rate", 0.0);
    assertThat(rig.report().faults().get("radio")).contains("carries out none");
    assertThat(rig.summary()).isEqualTo("1 trial");
    assertThat(rig.status().problem().orElseThrow()).contains("waits for a command that the radio");
    assertThat(rig.run(1).world.debited).isCloseTo(0, within(1e-6));
  }

  private static Radio askingTooMuch(Radio real) {
    Radio radio = mock(Radio.class, delegatesTo(real));
    doAnswer(call -> real.transmit(call.getArgument(0), new double[] {99, 99}, null))
        .when(radio)
        .transmit(any(), any(), any());
    return radio;
  }

  @Test
  void aPromisedOutcomeThatNeverComesCostsInFullAndEarnsNothing() {
    rig.world.reports = true;
    rig.build();
    // The node learns otherwise only from the next WELCOME.
    rig.world.reports = false;
    rig.run(20).node.close();

    assertThat(rig.world.debited).isPositive().isCloseTo(rig.world.spent, within(1e-6));
    assertThat(totalSecrecy()).isZero();
  }

  @Test
  void theBitsOfAnOutcomeThatComesLateStillCount() {
    rig.world.reports = true;
    rig.world.fades = false;
    Arrays.fill(rig.world.receiver, 50);
    rig.build().run(1).world.cable.nodeEnd().stall(true);
    rig.run(8).world.cable.nodeEnd().stall(false);
    rig.world.measures = false;
    rig.run(3).node.close();

    assertThat(totalSecrecy()).isPositive().isCloseTo(rig.world.secrecy, within(1e-3));
  }

  @Test
  void aRadioThatCannotTransmitIsAFaultWithItsCause() {
    rig.world.fault = "no antenna";
    assertThat(rig.boot().run(600).report().faults())
        .containsEntry("radio", "the radio cannot transmit: no antenna");
  }

  @ParameterizedTest(name = "a backlog of {0}")
  @ValueSource(doubles = {0, Double.NaN})
  void nothingIsSpentOrLearntWithNothingToSend(double backlog) {
    rig.boot().install(Offers.learning(5), 1).run(500);
    rig.world.backlog = backlog;
    rig.world.fades = false;
    Arrays.fill(rig.world.receiver, backlog == 0 ? 50 : 0);
    double drift = rig.memory().drift();
    long transmissions = rig.world.transmissions;

    rig.run(1000);

    assertThat(rig.memory().drift()).isEqualTo(drift);
    assertThat(rig.world.transmissions).isEqualTo(transmissions);
    assertThat(rig.lastTelemetry())
        .containsEntry("idle_slots", 10L)
        .doesNotContainKey("receiver_gain");
    assertThat(rig.report().faults()).isEmpty();
    assertThat(rig.report().idleShare()).isBetween(0.65, 0.68);
  }

  @Test
  void gainsOfZeroAreGainsWhileSomethingWaits() {
    rig.world.fades = false;
    assertThat(rig.boot().run(30).lastTelemetry())
        .containsEntry("saving_slots", 10L)
        .containsEntry("receiver_gain", 0.0);
  }

  @Test
  void aTrialWaitsForSomethingToSendAndSaysSo() {
    rig.world.backlog = 0;
    // An idle radio need measure nothing.
    rig.world.seesEavesdropper = false;
    assertThat(rig.boot().install(Offers.LAVISH, 1).run(100).summary()).isEqualTo("1 trial");
    assertThat(rig.status().problem().orElseThrow()).contains("nothing to send");

    rig.world.backlog = 800;
    rig.world.seesEavesdropper = true;
    assertThat(rig.run(3).summary()).isEqualTo("1 active");
  }

  @Test
  void aNodeWithNoTableAllowsNoProbeAndStillTakesAnOffer() {
    Rig bare = new Rig();
    bare.world.reports = true;
    bare.world.probe = 0.25;
    assertThat(bare.boot().run(600).world.spent).isZero();
    assertThat(bare.report().faults()).isEmpty();
    assertThat(bare.install(Offers.STEADY, 1).run(50).summary()).isEqualTo("1 active");
  }
}
