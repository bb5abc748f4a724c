package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

class AdaptivePricesTest {
  private static final double[] EAVESDROPPER = {0.25};

  private static PriceList flat(double price) {
    double[] prices = new double[10];
    Arrays.fill(prices, price);
    return new PriceList(prices, 10, 1);
  }

  /** In the dark a quantum is worth more than any slot earns; in the light, almost nothing. */
  private static Table byHarvest(boolean learns) {
    RateModel model =
        new RateModel(
            new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL), true, List.of(), List.of());
    return Table.of(
        model,
        null,
        new AdaptivePrices(
            ContextMap.NONE.withHarvests(new int[] {0, 3}),
            List.of(flat(2), flat(0.25)),
            learns,
            0,
            learns ? 1 : 0),
        0.5);
  }

  private static double spend(Decider decider, double battery) {
    return decider.decide(battery, Decider.NO_CLOCK, new double[] {2}, EAVESDROPPER, new double[1]);
  }

  @Test
  void theHarvestIsInferredFromTheBatteryAndAFullOneKeepsTheLastState() {
    Decider decider = byHarvest(false).newDecider();

    // 0 arrives; 3 arrives; the battery fills, twice; then about 0 arrives.
    assertThat(
            DoubleStream.of(7, 7, 10, 10, 10, 7).map(battery -> spend(decider, battery)).toArray())
        .containsExactly(0, 0, 3, 3, 3, 0);
  }

  @Test
  void aSavedMemoryGoesOnAsTheOriginalDoesAndNonsenseIsRefused() {
    Decider first = byHarvest(true).newDecider();
    Decider second = byHarvest(true).newDecider();
    SplittableRandom random = new SplittableRandom(1);
    random.ints(500, 0, 11).forEach(battery -> spend(first, battery));
    double[] state = new double[first.memory().size()];
    first.memory().save(state);

    assertThat(second.memory().restore(state)).isTrue();
    random
        .ints(500, 0, 11)
        .forEach(battery -> assertThat(spend(second, battery)).isEqualTo(spend(first, battery)));
    assertThat(second.memory().drift()).isEqualTo(first.memory().drift()).isGreaterThan(1);
    state[state.length - 1] = Double.NaN;
    assertThat(second.memory().restore(state)).isFalse();
    assertThat(second.memory().restore(new double[3])).isFalse();
    Arrays.fill(state, state.length - 20, state.length, 1e9);
    assertThat(second.memory().restore(state)).isTrue();
    assertThat(second.memory().drift()).isCloseTo(30, within(1e-9));
  }

  @Test
  void aDecisionThatLearnsAllocatesNothing() {
    Decider decider = byHarvest(true).newDecider();
    double[] receiver = {2};
    double[] powers = new double[1];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 6; run++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int battery = 0; battery <= 10; battery++) {
        decider.decide(battery, 0, receiver, EAVESDROPPER, powers);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void theGoldenFileOfFormatTwoIsWrittenAndReadAsItWas() throws IOException, TableException {
    byte[] golden =
        Files.readAllBytes(
            Needs.checkout(
                "policy-compiler/table/src/test/resources/golden/context-learning-v2.hwt"));

    assertThat(byHarvest(true).bytes()).isEqualTo(golden);
    assertThat(Table.read(golden).policy().priceLists())
        .extracting(list -> list.prices()[0])
        .containsExactly(2.0, 0.25);
  }

  @Test
  void damageIsRefusedOrGivesATableThatStaysWithinItsBattery() {
    byte[] good = byHarvest(true).bytes();
    SplittableRandom random = new SplittableRandom(2);
    int taken = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes = good.clone();
      bytes[random.nextInt(12, bytes.length - 4)] = (byte) random.nextInt();
      CRC32 crc = new CRC32();
      crc.update(bytes, 0, bytes.length - 4);
      TableFormat.littleEndian(bytes).putInt(bytes.length - 4, (int) crc.getValue());
      try {
        Decider decider = Table.read(bytes).newDecider();
        random
            .ints(20, 0, 11)
            .forEach(
                battery -> assertThat(spend(decider, battery)).isBetween(0.0, (double) battery));
        taken++;
      } catch (TableException refused) {
        assertThat(refused.kind()).isEqualTo(TableException.Kind.DAMAGED);
      }
    }
    assertThat(taken).isBetween(100, 2900);
  }
}
