package org.hushwatt.node.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.files.InputException;
import org.hushwatt.node.Log;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.NodeEnvironment;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlLoopTest {
  private final Rig rig = new Rig().with(builder -> builder.initialTable(Offers.STEADY));
  private Radio radio;

  @Test
  void telemetryAgreesWithTheWorldsOwnAccount() {
    rig.build().run(1000).node.close();

    double secrecy =
        rig.telemetry().stream()
            .mapToDouble(json -> (double) json.get("secrecy_rate") * (long) json.get("slots"))
            .sum();
    assertThat(rig.total("slots")).isEqualTo(1000);
    assertThat(secrecy).isGreaterThan(500).isCloseTo(rig.world.secrecy, within(0.01));
    assertThat(rig.total("spent_quanta")).isCloseTo(rig.world.spent, within(1e-6));
    assertThat(rig.world.debited).isCloseTo(rig.world.spent, within(1e-6));
    assertThat(rig.total("transmit_slots")).isEqualTo((double) rig.world.transmissions);
    assertThat(rig.world.overdrafts).isZero();
  }

  @Test
  void staysSilentWithoutATableABatteryReadingOrAnEstimate() {
    Rig bare = new Rig().boot().run(50);
    assertThat(bare.summary()).isEqualTo("0 silent");
    assertThat(bare.lastTelemetry()).containsEntry("no_table_slots", 10L);
    assertThat(bare.world.transmissions).isZero();

    rig.world.gaugeFails = true;
    rig.boot().run(50);
    assertThat(rig.lastTelemetry())
        .containsEntry("no_battery_slots", 10L)
        .doesNotContainKey("battery_percent");
    rig.world.gaugeFails = false;
    rig.world.measures = false;
    assertThat(rig.run(50).lastTelemetry()).containsEntry("no_estimate_slots", 10L);
    rig.world.measures = true;
    rig.world.seesEavesdropper = false;
    assertThat(rig.run(50).lastTelemetry()).containsEntry("no_estimate_slots", 10L);
    assertThat(rig.world.transmissions).isZero();

    rig.world.seesEavesdropper = true;
    assertThat(rig.run(50).world.transmissions).isPositive();
  }

  @Test
  void codeRatesFollowTheRoundedPowersAndTheMargin() {
    rig.fit(new Capabilities(2, 100, 0, 0.75, false, 0));
    rig.radioSettings =
        new RadioSettings(NodeEnvironment.SLOT, NodeEnvironment.SLOT, 10 * Math.log10(2));
    steadyChannel(rig, 40, 14);
    rig.build().run(1);

    double[] powers = rig.world.powers;
    assertThat(Arrays.stream(powers).boxed()).allMatch(power -> power > 0 && power % 0.75 == 0);
    assertThat(rig.world.codeRates)
        .containsExactly(
            new double[] {log2(1 + 20 * powers[0]), log2(1 + 7 * powers[1])}, within(1e-5));
    assertThat(rig.world.debited).isEqualTo(powers[0] + powers[1]);
  }

  @Test
  void anAdvisoryRadioIsReportedButCostsNothing() {
    watchRadio().build();
    doReturn(true).when(radio).advisory();
    rig.run(30);

    assertThat(rig.lastTelemetry()).containsEntry("advisory", true);
    assertThat(rig.total("secrecy_rate")).isPositive();
    assertThat(rig.world.debited).isZero();
  }

  @Test
  void aDriverThatThrowsCostsItsSlotsAndOneLineOfLog() {
    watchRadio().boot();
    Log.take();
    doThrow(new IllegalStateException("driver")).when(radio).poll();
    rig.run(30);

    assertThat(rig.lastTelemetry()).containsEntry("failed_slots", 10L);
    assertThat(Log.take()).filteredOn(line -> line.contains("a slot failed")).hasSize(1);
    verify(radio, atLeastOnce()).silence();
  }

  @Test
  void aTableThatFailsOnTrialIsReverted() {
    watchRadio().boot().offer(Offers.signed(Offers.LAVISH, 1));
    doThrow(new ArithmeticException("no such power")).when(radio).round(any());

    assertThat(rig.run(5).summary()).isEqualTo("0 active, refused 1 table_failed");
  }

  @Test
  void aDayAndNightTableIsCautiousWhileTheClockIsUnset() {
    AtomicBoolean synchronised = new AtomicBoolean();
    Rig solar = realRig();
    solar
        .with(b -> b.initialTable(Offers.solar(0.01)).clockIsSet(synchronised::get))
        .boot()
        .run(20);
    assertThat(solar.lastTelemetry()).doesNotContainKey("time");
    synchronised.set(true);
    solar.epochMillis = NodeClock.UNSET;
    assertThat(solar.run(20).world.transmissions).isZero();

    solar.epochMillis = 1_780_000_000_000L;
    solar.run(20);
    assertThat(solar.world.powers[0] + solar.world.powers[1]).isCloseTo(0.1, within(1e-6));
    assertThat(solar.lastTelemetry()).containsEntry("time", "2026-05-28T20:26:40Z");
  }

  @Test
  void realUnitsReachTheGaugeAndTheTelemetry() {
    Rig solar = realRig().with(builder -> builder.initialTable(Offers.solar(0.01)));
    solar.build().run(11);

    // 100 mW radiated at 25% draws 400 mW, beside 500 mW idle, for 11 slots of 10 ms.
    assertThat(solar.world.debited).isCloseTo(0.9 * 0.11, within(1e-6));
    assertThat((double) solar.lastTelemetry().get("radio_draw_w")).isCloseTo(0.4, within(1e-6));
    assertThat((double) solar.lastTelemetry().get("spent_j")).isCloseTo(0.04, within(1e-6));
    assertThat(solar.lastTelemetry()).containsEntry("battery_j", 10.0);
    assertThat((double) solar.lastTelemetry().get("secrecy_bit_s"))
        .isCloseTo(1000 * (double) solar.lastTelemetry().get("secrecy_rate"), within(1e-6));
  }

  @Test
  void aRealNodeRunsATableInQuantaOnlyWhenToldTheQuantum() {
    Rig real = realRig().with(builder -> builder.initialTable(Offers.LAVISH));
    assertThatThrownBy(real::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("size of a quantum");

    real.world.stored = 0.0125;
    real.with(builder -> builder.initialTable(Offers.LAVISH).quantum(0.004, 0.1)).build().run(1);
    assertThat(real.world.powers[0] + real.world.powers[1]).isCloseTo(0.3, within(1e-6));
    assertThat(real.world.debited).isCloseTo(0.012, within(1e-8));
  }

  @Test
  void slotsAllocateNothingEvenWhenRecordedAndAcrossASwap(@TempDir Path folder) {
    rig.world.reports = true;
    rig.world.radiatedShare = 0.5;
    rig.world.probe = 0.1;
    rig.with(b -> b.initialTable(Offers.STEADY).record(folder.resolve("r"), 4 << 20)).boot();
    rig.run(2000);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int allocatingSlots = 0;
    for (int slot = 0; slot < 2000; slot++) {
      if (slot % 100 == 0) {
        rig.offer(Offers.signed(slot % 200 == 0 ? Offers.LAVISH : Offers.backingOff(), slot + 1));
      }
      rig.world.backlog = slot % 3;
      long before = thread.getCurrentThreadAllocatedBytes();
      rig.tick();
      allocatingSlots += thread.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
      rig.node.serve();
    }
    rig.node.close();
    // The JIT charges a few bytes to the thread whose call made it compile a method.
    assertThat(allocatingSlots).isLessThan(10);
  }

  @Test
  void aTablesBackOffReplacesTheMarginOnItsOwnLinkAlone() {
    rig.radioSettings = new RadioSettings(NodeEnvironment.SLOT, NodeEnvironment.SLOT, 10);
    rig.world.fades = false;
    rig.world.receiver[0] = 40;
    rig.world.receiver[1] = 40;
    rig.world.eavesdropper[0] = 1;
    // The second is weaker than the receiver only without the margin.
    rig.world.eavesdropper[1] = 3;
    rig.boot().install(Offers.backingOff(), 1).run(5);

    double power = rig.world.powers[0];
    assertThat(power).isPositive();
    assertThat(rig.world.powers[1]).isZero();
    assertThat(rig.world.codeRates[0])
        .isCloseTo(Math.log1p(20 * power) / Math.log(2), within(1e-5));
  }

  @Test
  void aLateLoopSkipsWhatItMissedAndKeepsItsPhase() {
    SlotTimer timer = new SlotTimer(100);
    assertThat(timer.begin(1000)).isZero();
    assertThat(timer.begin(1103)).isEqualTo(3);
    assertThat(timer.missed()).isZero();
    assertThat(timer.begin(1450)).isEqualTo(50);
    assertThat(timer.missed()).isEqualTo(2);
    assertThat(timer.nanosUntilDue(1460)).isEqualTo(40);

    rig.build().node.tick(2, 5_000_000);
    rig.node.tick(0, 1_000_000);
    rig.node.close();
    assertThat(rig.lastTelemetry())
        .containsEntry("missed_slots", 2L)
        .containsEntry("late_mean_ms", 3.0)
        .containsEntry("late_max_ms", 5.0);
  }

  private Rig watchRadio() {
    rig.radioAs =
        real -> {
          radio = mock(Radio.class, delegatesTo(real));
          return radio;
        };
    return rig;
  }

  private static Rig realRig() {
    Rig real = new Rig();
    real.inQuanta = false;
    real.world.energyPerPower = 0.04;
    steadyChannel(real, 40, 14);
    return real;
  }

  private static void steadyChannel(Rig rig, double first, double second) {
    rig.world.fades = false;
    rig.world.receiver[0] = first;
    rig.world.receiver[1] = second;
    Arrays.fill(rig.world.eavesdropper, 0.05);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  @Test
  void aWholeNumberOfQuantaIsNotLostToRounding() {
    rig.inQuanta = false;
    rig.world.stored = 0.3;
    rig.world.harvest = 0;
    rig.world.energyPerPower = 0.1;
    rig.world.fades = false;
    Arrays.fill(rig.world.receiver, 100);
    rig.with(builder -> builder.initialTable(Offers.LAVISH).quantum(0.1, 1)).build().run(1);
    assertThat(rig.world.spent).isCloseTo(0.3, within(1e-6));
    assertThat(rig.world.overdrafts).isZero();
  }
}
