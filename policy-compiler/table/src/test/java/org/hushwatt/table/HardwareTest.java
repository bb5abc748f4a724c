package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Format 3: real radios, and stores that lose energy. */
class HardwareTest {
  private static final Regime ONE = new Regime(1, Csi.PARTIAL, Coding.VARIABLE, Split.OPTIMAL);
  private static final Units UNITS = new Units(2, 1.2, 0.01, 2, 0.25, 0.25, 0, 0.1, 1000);

  /** They draw 0.15, 0.225 and 0.4 J. */
  private static final List<Hardware.Level> LEVELS =
      List.of(new Hardware.Level(0.5, 3), new Hardware.Level(1, 4.5), new Hardware.Level(2, 8));

  private static final Hardware LORA =
      new Hardware(
          0.025,
          0,
          LEVELS,
          List.of(new Hardware.BitRate(0.5, 1), new Hardware.BitRate(2, 8)),
          0.99,
          0.75);

  private static Table priced(Regime regime, Hardware hardware) {
    Table plain = Tables.exact(regime, UNITS);
    return Table.of(plain.model().with(hardware), UNITS, plain.policy(), 0.5);
  }

  private static Table scheduled(Regime regime, Hardware hardware) {
    double[] watts = new double[2 * Schedule.ROWS];
    Arrays.setAll(watts, cell -> cell % 2 * 0.3);
    Tariff tariff = Tariff.of(new double[] {0.1, 0.3}, new double[] {8, 1});
    return Table.of(
        Tables.model(regime).with(hardware),
        UNITS,
        Schedule.of(tariff, new double[] {0.1, 1}, watts),
        0.5);
  }

  private static List<Table> everyKind() {
    List<Table> tables = new ArrayList<>(List.of(priced(ONE, LORA), scheduled(ONE, LORA)));
    for (Regime regime : Tables.regimes(3)) {
      for (Hardware hardware :
          List.of(
              new Hardware(0.025, 0, LEVELS, List.of(), 1, 1),
              new Hardware(0.05, 1.3, List.of(), List.of(), 1, 1))) {
        tables.add(priced(regime, hardware));
        tables.add(scheduled(regime, hardware));
      }
    }
    return tables;
  }

  @Test
  void theGoldenTableOpensAndIsWrittenByteForByte() throws Exception {
    byte[] bytes;
    try (InputStream in = getClass().getResourceAsStream("/golden/hardware-v3.hwt")) {
      bytes = in.readAllBytes();
    }
    Table read = Table.read(bytes);

    assertThat(bytes[4]).isEqualTo((byte) 3);
    assertThat(read.model().hardware()).isEqualTo(LORA);

    assertThat(priced(ONE, LORA).bytes()).isEqualTo(bytes);
    assertThat(priced(ONE, Hardware.IDEAL).bytes()[4]).isEqualTo((byte) 1);
  }

  @Test
  void aSlotSendsAtTheFastestRateThatTheReceiverCanTake() {
    Decider decider = priced(ONE, LORA).newDecider();
    double[] power = {0.5};

    assertThat(decider.codeRate(0, 0.49, 0.5)).isZero();
    assertThat(decider.codeRate(0, 0.5, 0.5)).isEqualTo(0.5);
    assertThat(decider.codeRate(0, 100, 0.5)).isEqualTo(2);
    // Her gains are 1/8, 1 and 4, with chances of a half and two quarters, at a power of 2.
    assertThat(decider.secrecyRate(new double[] {100}, new double[1], power))
        .isCloseTo(
            0.5 * (2 - Math.log(1.25) / Math.log(2)) + 0.25 * (2 - Math.log(3) / Math.log(2)),
            within(1e-12));
  }

  @Test
  void aChoiceIsChargedForThePartsOfQuantaThatItDraws() {
    Menu menu = new Menu(Tables.model(ONE).with(LORA), UNITS, 1, 8);
    double[] charges = new double[4];

    menu.charge(new double[] {8, 4, 2, 1}, 3.5, menu.within(3.5), charges);

    assertThat(charges)
        .containsExactly(new double[] {0, 0.5 + 2, 0.5 + 2 + 0.75 * 4, 0}, within(1e-12));
  }

  @Test
  void everyKindSetsOnlyItsLevelsPaysItsFixedCostAndAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    SplittableRandom random = new SplittableRandom(1);
    int sent = 0;
    for (Table table : everyKind()) {
      Decider decider = table.newDecider();
      int count = table.regime().subcarriers();
      double[] powers = new double[count];
      int allocating = 0;
      for (int slot = 0; slot < 60; slot++) {
        double battery = random.nextDouble(1.2);
        double[] receiver = Tables.gains(random, count, 20);
        double[] eavesdropper = Tables.gains(random, count, 1);

        long before = threads.getCurrentThreadAllocatedBytes();
        double spend = decider.decide(battery, slot, receiver, eavesdropper, powers);
        allocating += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
        double total = Arrays.stream(powers).sum();
        assertThat(table.draw().energy(total))
            .isCloseTo(spend, within(1e-9))
            .isLessThanOrEqualTo(Math.max(0, battery - 0.02) + 1e-9);
        assertThat(table.model().hardware().settable(total)).isCloseTo(total, within(1e-9));
        sent += spend > 0 ? 1 : 0;
      }
      // Loading a class, or compiling a method, allocates once.
      assertThat(allocating).isLessThan(6);
    }
    assertThat(sent).isGreaterThan(1000);
  }

  @Test
  void nonsenseUnderAGoodChecksumIsRefusedOrStillSafe() {
    SplittableRandom random = new SplittableRandom(1);
    List<Table> tables = everyKind();
    int opened = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes = tables.get(trial % 2 == 0 ? 0 : trial % tables.size()).bytes();
      bytes[random.nextInt(12, Math.min(260, bytes.length - 4))] = (byte) random.nextInt();
      CRC32 crc = new CRC32();
      crc.update(bytes, 0, bytes.length - 4);
      TableFormat.littleEndian(bytes).putInt(bytes.length - 4, (int) crc.getValue());
      try {
        double[] powers = new double[3];
        assertThat(
                Table.read(bytes)
                    .newDecider()
                    .decide(1.1, 0, new double[] {2, 3, 9}, new double[] {1, 0, 1}, powers))
            .isBetween(0.0, 1.1);
        assertThat(Arrays.stream(powers)).allMatch(power -> power >= 0 && Double.isFinite(power));
        opened++;
      } catch (TableException refused) {
        assertThat(refused.kind()).isEqualTo(TableException.Kind.DAMAGED);
      }
    }
    assertThat(opened).isBetween(500, 2900);
  }
}
