package org.hushwatt.table;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A compiled policy. Immutable; docs/table-format.md describes its bytes.
 *
 * @apiNote Stable API.
 */
public final class Table {
  /** The size of the largest table. */
  public static final int MAX_BYTES = 1 << 20;

  /** The highest format that {@link #read} takes. A node reports it. */
  public static final int HIGHEST_FORMAT = TableFormat.VERSION;

  private final byte[] bytes;
  private final RateModel model;
  private final @Nullable Units units;
  private final Policy policy;

  private final double promisedRate;

  Table(byte[] bytes, RateModel model, @Nullable Units units, Policy policy, double promisedRate) {

    this.bytes = bytes;
    this.model = model;
    this.units = units;
    this.policy = policy;
    this.promisedRate = promisedRate;
  }

  /** Reads an unsigned table; {@link SignedTable} reads a signed one. */
  public static Table read(byte[] bytes) throws TableException {
    return TableFormat.decode(bytes.clone());
  }

  /**
   * The compiler's way to make a table. It holds the values as the format rounds them.
   *
   * @apiNote Internal.
   */
  public static Table of(
      RateModel model, @Nullable Units units, Policy policy, double promisedRate) {

    try {
      return TableFormat.decode(TableFormat.encode(model, units, policy, promisedRate));
    } catch (TableException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * A table without units for full knowledge, from prices of your own.
   *
   * @param prices of the first quantum up to the last, never rising
   */
  public static Table ofPrices(Regime regime, double[] prices) {
    boolean concave = regime.coding() == Coding.VARIABLE || regime.split() != Split.UNIFORM;
    int steps = regime.split() == Split.OPTIMAL ? 0 : 1;
    return of(
        new RateModel(regime, concave, List.of(), List.of()),
        null,
        new PriceList(prices, prices.length, steps),
        0);
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** The SHA-256 of {@link #bytes}, in hexadecimal. */
  public String digest() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public Regime regime() {
    return model.regime();
  }

  /** The real units, if the table has them. */
  public Optional<Units> units() {
    return Optional.ofNullable(units);
  }

  /** The battery that the table was compiled for, in quanta or, with units, in joules. */
  public double capacity() {
    return units != null ? units.capacityJoules() : policy.priceList().orElseThrow().capacity();
  }

  /** The secrecy rate that the compiler found, in bit/s/Hz summed over the sub-carriers. */
  public double promisedRate() {
    return promisedRate;
  }

  /** Whether this is a day-and-night table, whose decisions depend on the time. */
  public boolean followsClock() {
    return policy.schedule().isPresent();
  }

  /** Whether each codeword has a {@linkplain Decider#secretRate secret rate} of its own. */
  public boolean hasSecretRates() {
    return model.link().hasSecretRates();
  }

  /**
   * True if the table backs off from the receiver's estimates by itself.
   *
   * @apiNote Internal.
   */
  public boolean allowsForReceiverErrors() {
    return !model.link().receiver().isExact();
  }

  /**
   * The same for the eavesdropper's estimates.
   *
   * @apiNote Internal.
   */
  public boolean allowsForEavesdropperErrors() {
    return !model.link().eavesdropper().isExact();
  }

  /**
   * What turns an estimate into rates.
   *
   * @apiNote Internal.
   */
  public RateModel model() {
    return model;
  }

  /**
   * The prices, for hushwatt's own tools.
   *
   * @apiNote Internal.
   */
  public Policy policy() {
    return policy;
  }

  /**
   * What its radio draws.
   *
   * @apiNote Internal.
   */
  public RadioDraw draw() {
    return RadioDraw.of(units, model.hardware());
  }

  /**
   * The bit/s, as a mean over the slot, that each bit/s/Hz carries; 0 without a bandwidth.
   *
   * @apiNote Internal.
   */
  public double hertz() {
    return units == null ? 0 : units.bandwidthHertz() * model.hardware().airShare();
  }

  /** A decider for one thread. All that decisions need is allocated here. */
  public Decider newDecider() {
    return new Decider(model, units, policy);
  }
}
