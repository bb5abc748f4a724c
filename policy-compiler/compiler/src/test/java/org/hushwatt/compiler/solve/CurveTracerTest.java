package org.hushwatt.compiler.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Menu;
import org.hushwatt.table.Rate;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.SlotRates;
import org.hushwatt.table.Split;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveTracerTest {
  private static final int CAPACITY = 20;
  private static final int BATCHES = 8;
  private static final Regime REGIME = new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL);

  private final BatteryKernel battery =
      BatteryKernel.of(
          Scenario.paperDefaults().with("battery.capacity", CAPACITY).problem().quanta(),
          new Menu(new RateModel(REGIME, true, List.of(), List.of()), null, 1, CAPACITY),
          CAPACITY,
          1);
  private final AtomicInteger tracesOfLastBatch = new AtomicInteger();

  /** A first batch far stronger than the rest sets the floor too high, and must be found out. */
  @ParameterizedTest
  @CsvSource({"1, 1", "0.01, 1", "1000, 2"})
  void shortCurvesGiveThePricesOfWholeOnes(double firstBatchScale, int traces) {
    ChannelStates states =
        (batch, visitor) -> {
          tracesOfLastBatch.addAndGet(batch == BATCHES - 1 ? 1 : 0);
          for (int level = 1; level <= 10; level++) {
            SlotRates slotRates = new SlotRates(1);
            slotRates.add(Rate.of(0.02 * level * (batch == 0 ? firstBatchScale : 1), 0, true), 1);
            visitor.accept(batch == 0 ? 0.0003 : (0.1 - 0.0003) / (BATCHES - 1), slotRates);
          }
        };
    double[] prices = fit(states, BATCHES);
    assertThat(tracesOfLastBatch).hasValue(traces);

    ChannelStates asOneBatch =
        (unused, visitor) -> {
          for (int batch = 0; batch < BATCHES; batch++) {
            states.forEach(batch, visitor);
          }
        };
    assertThat(prices).containsExactly(fit(asOneBatch, 1), within(1e-9));
  }

  private double[] fit(ChannelStates states, int batches) {
    return new CurveTracer(states, CAPACITY, battery)
        .fit(batches, 1, fraction -> {}, fraction -> {})
        .prices();
  }
}
