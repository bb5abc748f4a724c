package org.hushwatt.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The exact policy: a price for each quantum in the battery, in bit/s/Hz.
 *
 * @param prices {@code prices[y - 1]} is W(y) - W(y - 1), where W(y) is the value of keeping y
 * @param maxSpend the most quanta that one slot spends
 * @param steps a sub-carrier's share is a multiple of a quantum over this; 0 for any share, 65535
 *     for whole steps of the radio's power
 */
public record PriceList(double[] prices, int maxSpend, int steps) implements Policy {
  /** The most quanta that a battery can hold. */
  public static final int MAX_CAPACITY = 100_000;

  /** The price of a quantum in the reserve, above all that one can earn. Exact as a float. */
  public static final double RESERVED = 0x1p64;

  static final int FLAG = 0;

  private static final int SHOWN_PRICES = 10;

  public PriceList {
    NumberLimits.require(
        prices.length >= 1 && prices.length <= MAX_CAPACITY, "the capacity is out of range");
    NumberLimits.require(
        maxSpend >= 0 && maxSpend <= prices.length, "max_spend is above the capacity");
    NumberLimits.require(steps >= 0 && steps <= Character.MAX_VALUE, "the grid is out of range");
    for (double price : prices) {
      NumberLimits.require(
          price >= 0 && price < NumberLimits.HUGE, "a price is negative or not a number");
    }
    prices = prices.clone();
  }

  /** A copy of the prices. */
  @Override
  public double[] prices() {
    return prices.clone();
  }

  /** How many quanta at the bottom are never spent. */
  public int reserve() {
    int reserve = 0;
    while (reserve < prices.length && prices[reserve] >= RESERVED) {
      reserve++;
    }
    return reserve;
  }

  /** The battery's size in quanta. */
  public int capacity() {
    return prices.length;
  }

  static PriceList read(ByteBuffer in, RateModel model, @Nullable Units units) {
    NumberLimits.require(units == null || units.quantumJoules() > 0, "its quantum has no size");
    int capacity = in.getInt();
    int maxSpend = in.getInt();
    int steps = in.getChar();
    NumberLimits.require(capacity >= 0 && capacity <= MAX_CAPACITY, "the capacity is out of range");
    double[] prices = new double[capacity];
    for (int i = 0; i < capacity; i++) {
      prices[i] = in.getFloat();
    }
    PriceList list = new PriceList(prices, maxSpend, steps);
    NumberLimits.require(
        Splitter.fits(model, units, steps, maxSpend), "its grid of powers is out of range");
    return list;
  }

  @Override
  public int flag() {
    return FLAG;
  }

  @Override
  public int byteLength() {
    return 2 * Integer.BYTES + Character.BYTES + Float.BYTES * prices.length;
  }

  @Override
  public void write(ByteBuffer out) {
    out.putInt(prices.length).putInt(maxSpend).putChar((char) steps);
    for (double price : prices) {
      out.putFloat((float) price);
    }
  }

  @Override
  public Rule newRule(RateModel model, @Nullable Units units, Carriers carriers) {
    return new QuantaRule(this, model, units, carriers);
  }

  @Override
  public Optional<PriceList> priceList() {
    return Optional.of(this);
  }

  @Override
  public Optional<Schedule> schedule() {
    return Optional.empty();
  }

  @Override
  public Policy greedy() {
    return new PriceList(new double[prices.length], maxSpend, steps);
  }

  @Override
  public PolicyDescription describe() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("capacity", prices.length);
    values.put("max_spend", maxSpend);
    values.put("prices", prices());
    List<List<Object>> rows = new ArrayList<>();
    int shown = Math.min(SHOWN_PRICES, prices.length);
    for (int row = 0; row < shown; row++) {
      int index = row * (prices.length - 1) / Math.max(1, shown - 1);
      rows.add(List.of(index + 1, prices[index] >= RESERVED ? "reserve" : prices[index]));
    }
    return new PolicyDescription("prices", values, List.of("Quantum", "Price (bit/s/Hz)"), rows, 5);
  }
}
