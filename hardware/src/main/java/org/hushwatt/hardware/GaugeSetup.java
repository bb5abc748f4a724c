package org.hushwatt.hardware;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.hardware.battery.BatteryConfig;
import org.hushwatt.hardware.sensor.Buses;
import org.hushwatt.hardware.sensor.Chip;
import org.hushwatt.hardware.sensor.Pause;

/** The {@code [gauge]} and {@code [battery]} tables of an agent's configuration, checked. */
public final class GaugeSetup {
  private static final long SHORTEST_LIFE_NANOS = 1_000_000_000;
  private static final int PERIODS_OF_LIFE = 3;

  private final Chip.Wiring wiring;
  private final BatteryConfig battery;
  private final long periodNanos;
  private final double stuckShare;
  private final Optional<String> dividerWarning;

  private GaugeSetup(Section gauge, Section store) {
    Chip chip = gauge.choice("chip", Chip.class);
    battery = BatteryConfig.read(store, chip);
    wiring = chip.read(gauge, battery.fullVolts(), "chip", "period", "stuck_after");
    dividerWarning = chip.dividerWarning(gauge);
    // A chip that models the cell changes its answer slowly, and may rightly repeat it.
    boolean slow = chip.reportsCharge();
    periodNanos =
        Math.round(1e9 * gauge.quantity("period", Quantity.TIME, 0.001, 60, slow ? 1 : 0.1));
    stuckShare = gauge.quantity("stuck_after", Quantity.SHARE, 0, 10, slow ? 0 : 0.25);
  }

  /**
   * Reads the two tables, and the battery's curve if it names one.
   *
   * @throws org.hushwatt.files.InputException if they are wrong
   */
  public static GaugeSetup read(Section root) {
    return new GaugeSetup(root.section("gauge"), root.section("battery"));
  }

  /** What is doubtful about this set-up. */
  public Optional<String> warning() {
    return Stream.concat(battery.warning().stream(), dividerWarning.stream())
        .reduce((one, other) -> one + "; " + other);
  }

  /**
   * A gauge on this machine's hardware, which measures on a thread of its own and runs on {@link
   * System#nanoTime}. Missing hardware is a fault like any other: it is tried again and again.
   *
   * @param stateFolder where a charge count is kept for the next run
   */
  public BatteryGauge start(Path stateFolder) {
    return new BackgroundGauge(
        byHand(), periodNanos, new SavedCharge(stateFolder, System::currentTimeMillis));
  }

  /** A gauge on this machine's hardware, which measures only when told to. */
  public SampledGauge byHand() {
    return byHand(Buses.linux(), BackgroundGauge::sleep);
  }

  /** A gauge on these buses, which measures only when told to. */
  public SampledGauge byHand(Buses buses, Pause pause) {
    return new SampledGauge(
        wiring.connect(buses, pause),
        new ChargeEstimator(battery, stuckShare),
        Math.max(SHORTEST_LIFE_NANOS, PERIODS_OF_LIFE * periodNanos));
  }
}
