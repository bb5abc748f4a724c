package org.hushwatt.table;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What energy is worth. To add a kind, implement this and give it a flag in {@link #read}. */
public sealed interface Policy permits PriceList, AdaptivePrices, Schedule {
  /** A policy's decision for one slot after another, on one thread, allocating nothing. */
  interface Rule {
    /** Fills an array of zeros with powers in the table's units, and returns the spend. */
    double decide(double battery, long epochMillis, double[] powers);

    /** Follows the battery through a slot with nothing to send. */
    default void idle(double battery, long epochMillis) {}

    default PolicyMemory memory() {
      return PolicyMemory.NONE;
    }
  }

  /** Reads the policy of the kind that a table's flags name. */
  static Policy read(int kindFlags, ByteBuffer in, RateModel model, @Nullable Units units) {
    return switch (kindFlags) {
      case PriceList.FLAG -> PriceList.read(in, model, units);
      case Schedule.FLAG,
          Schedule.FLAG | Schedule.CONTEXT,
          Schedule.FLAG | Schedule.LEARNS,
          Schedule.FLAG | Schedule.CONTEXT | Schedule.LEARNS ->
          Schedule.read(kindFlags, in, units);
      case AdaptivePrices.CONTEXT,
          AdaptivePrices.LEARNS,
          AdaptivePrices.CONTEXT | AdaptivePrices.LEARNS ->
          AdaptivePrices.read(kindFlags, in, model, units);
      default -> throw new IllegalArgumentException("it has unknown flags");
    };
  }

  /** The bits that mark this kind in a table's flags. */
  int flag();

  int byteLength();

  void write(ByteBuffer out);

  /** A rule for these sub-carriers, which the caller shows each slot. */
  Rule newRule(RateModel model, @Nullable Units units, Carriers carriers);

  /** The prices by whole quanta, for a policy that counts in those. */
  Optional<PriceList> priceList();

  /** The same for each context, in order; empty for a policy that does not count in quanta. */
  default List<PriceList> priceLists() {
    return priceList().stream().toList();
  }

  /** The prices by time and battery level, for a policy that follows the clock. */
  Optional<Schedule> schedule();

  /** The same kind of policy with every price at its lowest, so that it saves nothing. */
  Policy greedy();

  PolicyDescription describe();
}
