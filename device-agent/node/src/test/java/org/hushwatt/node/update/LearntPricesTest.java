package org.hushwatt.node.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

class LearntPricesTest {
  private static final long HOUR = Duration.ofHours(1).toNanos();

  private final Rig rig = new Rig().boot().install(Offers.learning(5), 1).run(2000);

  private double drift() {
    return ((Number) rig.run(12).lastTelemetry().get("price_drift")).doubleValue();
  }

  private void afterAnHour() {
    rig.nanos += HOUR;
    rig.run(30);
  }

  @Test
  void telemetryGivesThePromiseTheSiteAndTheDrift() {
    List<Map<String, Object>> records = rig.telemetry().subList(40, 200);

    assertThat(mean(records, "receiver_gain")).isCloseTo(4, withinPercentage(6));
    assertThat(mean(records, "eavesdropper_gain")).isCloseTo(1, withinPercentage(6));
    assertThat(mean(records, "harvest_quanta")).isBetween(0.95, 1.001);
    assertThat(rig.lastTelemetry()).containsEntry("promised_rate", 1.25);
    assertThat(drift()).isGreaterThan(2);
    assertThat(rig.world.overdrafts).isZero();
  }

  private static double mean(List<Map<String, Object>> records, String key) {
    return records.stream()
        .mapToDouble(json -> ((Number) json.get(key)).doubleValue())
        .average()
        .orElseThrow();
  }

  @Test
  void nothingIsWrittenWithinTheHourAndARestartThenStartsFromTheTable() throws IOException {
    assertThat(rig.disk.list()).doesNotContain(LearntPrices.FILE);

    rig.cutPower().boot();

    assertThat(drift()).isLessThan(1.2);
  }

  @Test
  void aRestartGoesOnFromWhatWasSavedAndTheNextWriteWaitsAnHour() throws IOException {
    afterAnHour();
    byte[] saved = rig.disk.read(LearntPrices.FILE, 1 << 20);
    rig.run(500);
    assertThat(rig.disk.read(LearntPrices.FILE, 1 << 20)).isEqualTo(saved);

    rig.cutPower().boot();

    assertThat(drift()).isGreaterThan(2);
  }

  @Test
  void aDamagedFileIsLeftOut() throws IOException {
    afterAnHour();
    byte[] saved = rig.disk.read(LearntPrices.FILE, 1 << 20);
    saved[saved.length - 9] ^= 1;
    rig.disk.replace(LearntPrices.FILE, saved);

    rig.cutPower().boot();

    assertThat(drift()).isLessThan(1.2);
    assertThat(rig.summary()).isEqualTo("1 active");
  }

  @Test
  void aCommittedSwapDropsWhatWasLearnt() throws IOException {
    afterAnHour();

    rig.install(Offers.learning(5), 2);

    assertThat(drift()).isLessThan(1.2);
    assertThat(rig.disk.list()).doesNotContain(LearntPrices.FILE);
  }

  @Test
  void aRevertGivesTheOldTableItsPricesBack() {
    Rig floored = new Rig().with(builder -> builder.batteryFloor(0.3));
    floored.boot().install(Offers.learning(5), 1).run(2000).nanos += HOUR;
    // The swap falls between the copy of the prices and its write.
    floored.run(1).world.harvest = 0;
    floored.world.stored = floored.world.capacity;
    floored.offer(Offers.signed(Offers.LAVISH, 2)).run(5);
    assertThat(floored.summary()).isEqualTo("1 active, refused 2 battery_floor");
    assertThat(floored.memory().drift()).isGreaterThan(2);
    assertThat(floored.cutPower().boot().memory().drift()).isGreaterThan(2);
  }

  @Test
  void aRevertAfterRestartsGivesThemBackToo() {
    afterAnHour();
    rig.offer(Offers.signed(Offers.learning(5), 2));
    rig.cutPower().boot().cutPower().boot().cutPower().boot();

    assertThat(rig.summary()).isEqualTo("1 active, refused 2 restarts");
    assertThat(drift()).isGreaterThan(2);
  }

  @Test
  void theGoldenFileOfFormatOneIsRead() throws IOException {
    Path golden = Needs.checkout("device-agent/node/src/test/resources/golden/learnt-1.bin");

    rig.disk.replace(LearntPrices.FILE, Files.readAllBytes(golden));

    rig.cutPower().boot();

    assertThat(drift()).isGreaterThan(2);
  }
}
