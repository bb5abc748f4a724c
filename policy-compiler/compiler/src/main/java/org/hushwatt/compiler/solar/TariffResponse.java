package org.hushwatt.compiler.solar;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.hushwatt.compiler.solar.RateCurve.Rung;
import org.hushwatt.table.LearntTariff;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Tariff;

/**
 * What each rung of a table's tariff draws and earns on a channel that it may not have been
 * compiled for. A tariff that learns is taken at the prices where it settles.
 */
public final class TariffResponse {
  /** A settled price is bracketed until the draws, or the prices, are within these factors. */
  private static final double CLOSE_DRAWS = 1.1;

  private static final double CLOSE_PRICES = 1.005;

  /** A draw this close to the tariff's differs only by the table's rounding. */
  private static final double SAME = 1e-4;

  private final Tariff tariff;
  private final DoubleFunction<Rung> measure;
  private final NavigableMap<Double, Rung> measured = new TreeMap<>();
  private final double[] drawn;
  private final RateCurve curve;

  /** {@code measure} runs the table's rule at a price on that channel. */
  public TariffResponse(Schedule schedule, DoubleFunction<Rung> measure) {
    this.measure = measure;
    tariff = schedule.tariff();
    drawn = new double[tariff.rungs() + 2];
    List<Rung> rungs = new ArrayList<>(List.of(Rung.SILENCE));
    for (int i = 1; i <= tariff.rungs(); i++) {
      Rung rung = schedule.learns() ? settled(i) : at(tariff.price(i));
      if (rung.watts() > drawn[i - 1]) {
        rungs.add(rung);
      }
      drawn[i] = Math.max(drawn[i - 1], rung.watts());
    }
    curve = new RateCurve(rungs);
  }

  public RateCurve curve() {
    return curve;
  }

  /** What the radio draws where the schedule asks for so many watts. */
  public double watts(double scheduled) {
    double position = tariff.position(scheduled);
    int below = (int) position;
    return drawn[below] + (position - below) * (drawn[below + 1] - drawn[below]);
  }

  /** The price that draws the rung's power, or the nearest that learning may reach. */
  private Rung settled(int rung) {
    double watts = tariff.watts(rung);
    Rung own = at(tariff.price(rung));
    if (own.price() == 0 || Math.abs(own.watts() - watts) <= SAME * watts) {
      return own;
    }
    double lowest = own.price() / LearntTariff.WIDEST_FACTOR;
    double highest = own.price() * LearntTariff.WIDEST_FACTOR;
    Rung more = null;
    Rung less = null;
    for (Rung known : measured.subMap(lowest, true, highest, true).values()) {
      if (known.watts() < watts) {
        less = known;
        break;
      }
      more = known;
    }
    more = more == null ? at(lowest) : more;
    less = less == null ? at(highest) : less;
    if (more.watts() <= watts || less.watts() >= watts) {
      return more.watts() <= watts ? more : less;
    }
    while (more.watts() > CLOSE_DRAWS * less.watts()
        && less.price() > CLOSE_PRICES * more.price()) {
      Rung middle = at(Math.sqrt(more.price() * less.price()));
      if (middle.watts() < watts) {
        less = middle;
      } else {
        more = middle;
      }
    }
    return new Rung(more.price(), watts, less.rate() + less.slopeTo(more) * (watts - less.watts()));
  }

  private Rung at(double price) {
    return measured.computeIfAbsent(price, measure::apply);
  }
}
