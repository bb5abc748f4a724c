package org.hushwatt.compiler.solar;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.hushwatt.compiler.weather.Year;
import org.hushwatt.files.Decimal;

/** Whether a panel and battery carry the idle draw through the weather, and if not, what would. */
final class Sizing {
  /** No advice goes beyond this many times what the node has. */
  private static final double FARTHEST = 1e6;

  private static final int HALVINGS = 16;

  private final Battery battery;
  private final double[] harvest;
  private final OptionalDouble panelWatts;

  /** {@code panelWatts} is empty if the harvest was logged as power. */
  Sizing(Course course, OptionalDouble panelWatts) {
    battery = course.battery;
    harvest = course.harvest;
    this.panelWatts = panelWatts;
  }

  /** A sentence or two for the user; empty if the node is big enough. */
  Optional<String> advice(double silentDowntime) {
    if (carries(1, 1)) {
      return Optional.empty();
    }
    List<String> remedies = new ArrayList<>();
    least(panel -> carries(panel, 1))
        .ifPresent(panel -> remedies.add(panel(panel) + " with this battery"));
    least(store -> carries(1, store))
        .ifPresent(store -> remedies.add(battery(store) + " with this panel"));
    least(both -> carries(both, both))
        .ifPresent(both -> remedies.add(panel(both) + " with " + battery(both)));
    return Optional.of(
        "The panel and battery cannot carry the idle draw of "
            + Decimal.format(battery.idleWatts(), 3)
            + " W: even a node that never transmits is down "
            + (silentDowntime > 0
                ? "for " + Decimal.format(100 * silentDowntime, 3) + "% of the year"
                : "once its first charge is gone")
            + ". "
            + (remedies.isEmpty()
                ? "No size would carry it on this weather"
                : "It would be carried by " + String.join(", or by ", remedies))
            + ".");
  }

  /** From half full, and for ever: a second pass must end no lower than the first. */
  boolean carries(double panelScale, double batteryScale) {
    Battery scaled = new Battery(battery.capacityJoules() * batteryScale, battery.idleWatts());
    double joules = scaled.startJoules();
    double before = joules;
    for (int pass = 0; pass < 2; pass++) {
      before = joules;
      for (double watts : harvest) {
        joules += (panelScale * watts - scaled.idleWatts()) * Year.STEP_SECONDS;
        if (joules < 0) {
          return false;
        }
        joules = scaled.clamp(joules);
      }
    }
    return joules >= before * (1 - 1e-12);
  }

  private static OptionalDouble least(DoublePredicate enough) {
    if (!enough.test(FARTHEST)) {
      return OptionalDouble.empty();
    }
    double low = 1;
    double high = FARTHEST;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return OptionalDouble.of(high);
  }

  private String panel(double scale) {
    return panelWatts.isPresent()
        ? "a panel of " + roundedUp(scale * panelWatts.getAsDouble()) + " W"
        : roundedUp(scale) + " times the harvest";
  }

  private String battery(double scale) {
    return "a battery of " + roundedUp(scale * battery.capacityJoules() / 3600) + " Wh";
  }

  private static String roundedUp(double size) {
    return Decimal.format(
        new BigDecimal(size).round(new MathContext(2, RoundingMode.UP)).doubleValue(), 2);
  }
}
