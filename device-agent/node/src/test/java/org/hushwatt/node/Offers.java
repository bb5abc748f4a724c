package org.hushwatt.node;

import java.security.KeyPair;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hushwatt.table.AdaptivePrices;
import org.hushwatt.table.Coding;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.Csi;
import org.hushwatt.table.EstimateCurve;
import org.hushwatt.table.GainLaw;
import org.hushwatt.table.Keys;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;
import org.hushwatt.table.Tariff;
import org.hushwatt.table.Units;
import org.hushwatt.table.UsualHarvest;

/** Small tables for a battery of 10 quanta, and the keys that sign them. */
public final class Offers {
  public static final KeyPair OPERATOR = Keys.generate();
  public static final KeyPair STRANGER = Keys.generate();
  public static final Table THRIFTY = table(2, 0.5);
  public static final Table STEADY = table(2, 0.2);
  public static final Table LAVISH = table(2, 0.001);

  public static final double JOULES_PER_WATT = 0.02;

  private Offers() {}

  /** Spends each quantum that earns more than the price. */
  public static Table table(int subcarriers, double price) {
    return Table.ofPrices(
        new Regime(subcarriers, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL), filled(10, price));
  }

  /**
   * Codes for half of the receiver's estimate, and gives secret rates against the eavesdropper's.
   */
  public static Table backingOff() {
    GainLaw half = new GainLaw(new double[] {0.5}, new double[] {0.9});
    EstimateCurve receiver = new EstimateCurve(0.9, new double[2], List.of(half, half));
    return Table.of(
        LAVISH.model().with(new LinkModel(receiver, EstimateCurve.EXACT, 0.1)),
        null,
        LAVISH.policy(),
        0);
  }

  /** In real units: radiates its whole 100 mW when it knows the date, and nothing when not. */
  public static Table solar(double slotSeconds) {
    double[] watts = new double[2 * Schedule.ROWS];
    Arrays.fill(watts, 0, watts.length - 2, 0.4);
    Tariff tariff = Tariff.of(new double[] {0.4}, new double[] {1e-3});
    return Table.of(
        new RateModel(STEADY.regime(), true, List.of(), List.of()),
        new Units(slotSeconds, 10, 0.5, 0.1, 0.25, 0.01, 0, 0, 1000),
        Schedule.of(tariff, new double[] {0, 1}, watts),
        0);
  }

  /** A flat price in each of two contexts, from which the node learns. */
  public static Table learning(double price) {
    PriceList list = table(2, price).policy().priceList().orElseThrow();
    ContextMap map =
        new ContextMap(new float[0], new float[0], new float[] {1.2f}, 0.25f, 1, new int[0]);
    return Table.of(
        STEADY.model(), null, new AdaptivePrices(map, List.of(list, list), true, 0, 1), 1.25);
  }

  /**
   * A day-and-night table that learns and follows dark days. It takes {@link #JOULES_PER_WATT} from
   * the battery for each watt that it radiates.
   */
  public static Table learningSchedule(double price) {
    Tariff tariff = Tariff.of(new double[] {50, 100}, new double[] {2 * price, price});
    Schedule schedule =
        Schedule.of(tariff, new double[] {0.1, 1}, filled(2 * Schedule.ROWS, 100))
            .withDarkDays(new UsualHarvest(filled(288, 100)), filled(2 * 288, 50))
            .learning();
    return Table.of(
        new RateModel(STEADY.regime(), true, List.of(), List.of()),
        new Units(0.01, 10, 0, 100, 0.01 / JOULES_PER_WATT, 50, 0, 0, 0),
        schedule,
        0);
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  public static byte[] signed(Table table, long version) {
    return SignedTable.sign(table, version, Optional.empty(), OPERATOR.getPrivate());
  }

  public static byte[] forged(Table table, long version) {
    return SignedTable.sign(table, version, Optional.empty(), STRANGER.getPrivate());
  }

  public static byte[] signedFor(String node, Table table, long version) {
    return SignedTable.sign(table, version, Optional.of(node), OPERATOR.getPrivate());
  }
}
