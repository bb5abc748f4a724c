package org.hushwatt.compiler.solar;

import java.util.Random;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.calendar.Year;

/**
 * A year through the node's own decision, sharing nothing with the compiler's simulation: every 20
 * minutes one random channel is drawn, and the decision on it is held until the next.
 */
record FieldTrial(double rate, double downtime, double highestWatts) {
  static FieldTrial of(Scenario scenario, Table table, boolean clockSet) {
    return of(scenario, table, clockSet, scenario.problem().solar().weather(), 0);
  }

  /** On any weather, with a gauge whose error has this standard deviation, as a share of full. */
  static FieldTrial of(
      Scenario scenario, Table table, boolean clockSet, Weather weather, double noise) {
    Random random = new Random(1);
    Problem problem = scenario.problem();
    Supply.Solar supply = (Supply.Solar) problem.supply();
    Units units = problem.units().orElseThrow();
    Decider decider = table.newDecider();
    ChannelDraws draws = problem.channel().draws(7);
    double[] receiver = new double[problem.regime().subcarriers()];
    double[] eavesdropper = receiver.clone();
    double[] powers = receiver.clone();
    double battery = units.capacityJoules() / 2;
    double[] sums = new double[3];
    double spend = 0;
    double rate = 0;
    for (int step = 0; step < Year.STEPS; step++) {
      long time = Year.epochMillis(step);
      if (step % 2 == 0) {
        draws.next(receiver, eavesdropper);
        double reading = battery + noise * units.capacityJoules() * random.nextGaussian();
        spend =
            decider.decide(
                reading, clockSet ? time : Decider.NO_CLOCK, receiver, eavesdropper, powers);
        rate = decider.secrecyRate(receiver, eavesdropper, powers);
      }
      battery += 600 * weather.watts(time, supply.panelWatts());
      double needed = 600 * (units.idleWatts() + spend / units.slotSeconds());
      double up = battery >= needed ? 1 : battery / needed;
      battery = Math.min(units.capacityJoules(), battery - up * needed);
      sums[0] += up * rate / Year.STEPS;
      sums[1] += (1 - up) / Year.STEPS;
      sums[2] = Math.max(sums[2], units.wattsFor(spend));
    }
    return new FieldTrial(sums[0], sums[1], sums[2]);
  }
}
