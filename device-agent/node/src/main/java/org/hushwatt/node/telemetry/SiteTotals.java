package org.hushwatt.node.telemetry;

import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.files.Decimal;
import org.hushwatt.node.settings.NodeSettings;
import org.jspecify.annotations.Nullable;

/** What a run of slots showed of the site, to set beside what its table was compiled for. */
public final class SiteTotals {
  // The places of the sums, each of which is followed by its count.
  private static final int RECEIVER = 0;
  private static final int EAVESDROPPER = 2;
  private static final int HARVEST = 4;

  private final double[] sums = new double[6];
  private double promisedRate = Double.NaN;
  private double drift = Double.NaN;

  /** Takes an estimate whose gains refer to the table's reference power. */
  public void addGains(Estimate estimate) {
    if (estimate.hasReceiver()) {
      add(RECEIVER, estimate.receiver());
    }
    if (estimate.hasEavesdropper()) {
      add(EAVESDROPPER, estimate.eavesdropper());
    }
  }

  private void add(int link, double[] gains) {
    double sum = 0;
    for (double gain : gains) {
      sum += gain;
    }
    add(link, sum, gains.length);
  }

  private void add(int index, double sum, double count) {
    if (Double.isFinite(sum)) {
      sums[index] += sum;
      sums[index + 1] += count;
    }
  }

  /** The energy that reached the battery over so many slots; NaN if a reading is missing. */
  public void addHarvest(double energy, long slots) {
    add(HARVEST, energy, (double) slots);
  }

  /** {@code priceDrift} is NaN for a table that does not learn. */
  public void follow(double tablePromise, double priceDrift) {
    promisedRate = tablePromise;
    drift = priceDrift;
  }

  void clear() {
    Arrays.fill(sums, 0);
    follow(Double.NaN, Double.NaN);
  }

  void absorb(SiteTotals later) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += later.sums[i];
    }
    follow(later.promisedRate, later.drift);
  }

  /** Adds the keys of a telemetry record that have a value. */
  void report(Map<String, @Nullable Object> json, NodeSettings settings) {
    double harvest = sums[HARVEST] / sums[HARVEST + 1];
    put(json, "promised_rate", promisedRate);
    put(json, "receiver_gain", sums[RECEIVER] / sums[RECEIVER + 1]);
    put(json, "eavesdropper_gain", sums[EAVESDROPPER] / sums[EAVESDROPPER + 1]);
    if (settings.realUnits()) {
      put(json, "harvest_w", harvest / (settings.slot().toNanos() / 1e9));
    } else {
      put(json, "harvest_quanta", harvest);
    }
    put(json, "price_drift", drift);
  }

  private static void put(Map<String, @Nullable Object> json, String key, double value) {
    if (Double.isFinite(value)) {
      json.put(key, Decimal.parse(Decimal.format(value, 5)));
    }
  }

  /** Adds the fields that {@link #restore} reads. */
  void save(Map<String, Object> fields) {
    for (int i = 0; i < sums.length; i++) {
      fields.put("site_" + i, sums[i]);
    }
    fields.put("promised_rate", promisedRate);
    fields.put("price_drift", drift);
  }

  /** {@code field} is NaN for a key that is absent. */
  void restore(ToDoubleFunction<String> field) {
    for (int i = 0; i < sums.length; i += 2) {
      add(i, field.applyAsDouble("site_" + i), field.applyAsDouble("site_" + (i + 1)));
    }
    follow(field.applyAsDouble("promised_rate"), field.applyAsDouble("price_drift"));
  }
}
