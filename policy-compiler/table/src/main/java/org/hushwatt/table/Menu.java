package org.hushwatt.table;

import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a slot of a price list can choose from, and what each choice draws in quanta. Choice 0 is
 * silence. Choice x radiates x quanta or, for a radio with power levels, its x-th level. Immutable.
 */
public final class Menu {
  private final RateModel model;
  private final @Nullable Units units;
  private final int steps;
  private final double quantumPower;
  private final double[] costs;

  /**
   * The choices that draw no more than {@code maxSpend}.
   *
   * @param steps as in a {@link PriceList}
   */
  public Menu(RateModel model, @Nullable Units units, int steps, int maxSpend) {
    this.model = model;
    this.units = units;
    this.steps = steps;
    Hardware hardware = model.hardware();
    RadioDraw draw = RadioDraw.of(units, hardware);
    double quantum = units == null ? 1 : units.quantumJoules();
    quantumPower = units == null ? 1 : draw.bought(quantum) / units.referenceWatts();
    if (!hardware.levels().isEmpty()) {
      costs =
          DoubleStream.concat(
                  DoubleStream.of(0),
                  hardware.levels().stream()
                      .mapToDouble(level -> nearWhole(draw.energy(level.radiated()) / quantum)))
              .filter(cost -> cost <= maxSpend)
              .toArray();
      return;
    }
    double circuit = nearWhole(hardware.circuit() * draw.airSeconds() / quantum);
    costs = new double[1 + (int) Math.max(0, maxSpend - circuit)];
    double perQuantum =
        steps == RadioSteps.MARK ? RadioSteps.perQuantum(model, Objects.requireNonNull(units)) : 0;
    for (int choice = 1; choice < costs.length; choice++) {
      // What buys no whole step stays in the battery.
      double radiated =
          perQuantum > 0
              ? Math.min(choice, RadioSteps.whole(choice, perQuantum) / perQuantum)
              : choice;
      costs[choice] = radiated > 0 ? radiated + circuit : 0;
    }
  }

  /** A number of quanta, made whole if it is whole but for rounding. */
  public static double nearWhole(double quanta) {
    return Math.abs(quanta - Math.rint(quanta)) < RadioPowers.ROUNDING ? Math.rint(quanta) : quanta;
  }

  public int steps() {
    return steps;
  }

  /** The last choice. */
  public int last() {
    return costs.length - 1;
  }

  /** What a choice draws. No later one draws less. */
  public double cost(int choice) {
    return costs[choice];
  }

  /**
   * True if choice x is priced as x quanta, out of the whole quanta in the battery. With a fixed
   * cost it is priced at what it draws, from the exact level.
   */
  public boolean isWhole() {
    return !model.hardware().hasFixedCost();
  }

  /** The quanta that a choice is priced as. */
  public double priced(int choice) {
    return isWhole() ? choice : costs[choice];
  }

  /** True if a slot's rate is concave in what it is priced as. */
  public boolean concave() {
    return model.concave() && steps != RadioSteps.MARK && isWhole();
  }

  /** The last choice that so many quanta pay for. */
  public int within(double quanta) {
    int low = isWhole() ? (int) Math.min(last(), quanta) : 0;
    for (int high = isWhole() ? low : last(); low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (costs[middle] <= quanta) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * Fills in W(level) - W(level - cost) for the choices up to {@code most}, with W straight between
   * whole quanta. The level must pay for them.
   */
  public void charge(double[] prices, double level, int most, double[] charges) {
    double sum = 0;
    double left = level;
    int quantum = (int) Math.ceil(level) - 1;
    for (int choice = 1; choice <= most; choice++) {
      for (double end = level - priced(choice); left > end; quantum -= left == quantum ? 1 : 0) {
        double next = Math.max(end, quantum);
        sum += (left - next) * prices[Math.min(quantum, prices.length - 1)];
        left = next;
      }
      charges[choice] = sum;
    }
  }

  /** Gives each choice's rate and powers. */
  public Splitter newSplitter() {
    if (!model.hardware().levels().isEmpty()) {
      return new PowerLevels(model, Objects.requireNonNull(units));
    }
    return steps == RadioSteps.MARK
        ? RadioSteps.of(model, Objects.requireNonNull(units), last())
        : Splitter.of(model.regime(), model.concave(), quantumPower, steps, last());
  }
}
