package org.hushwatt.compiler.solar;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.hushwatt.files.Decimal;
import org.hushwatt.weather.calendar.Year;

/** Whether a panel and battery carry the idle draw through the weather, and if not, what would. */
final class PanelSizing {
  /** No advice goes beyond this many times what the node has. */
  private static final double FARTHEST = 1e6;

  /** Enlarging both is advised only if each then grows by less than this share of one alone. */
  private static final double WORTH_BOTH = 0.75;

  private static final int HALVINGS = 16;

  private final SolarBattery battery;
  private final double[] harvest;
  private final OptionalDouble panelWatts;

  /** {@code panelWatts} is empty if the harvest was logged as power. */
  PanelSizing(WeatherRun weatherRun, OptionalDouble panelWatts) {
    battery = weatherRun.battery;
    harvest = weatherRun.harvest;
    this.panelWatts = panelWatts;
  }

  /** A sentence or two for the user; empty if the node is big enough. */
  Optional<String> advice(double silentDowntime) {
    if (carries(1, 1)) {
      return Optional.empty();
    }
    List<String> remedies = new ArrayList<>();
    OptionalDouble panel = least(scale -> carries(scale, 1));
    OptionalDouble store = least(scale -> carries(1, scale));
    OptionalDouble both = least(scale -> carries(scale, scale));
    panel.ifPresent(scale -> remedies.add(panel(scale) + " with this battery"));
    store.ifPresent(scale -> remedies.add(battery(scale) + " with this panel"));
    double alone =
        Math.min(panel.orElse(Double.POSITIVE_INFINITY), store.orElse(Double.POSITIVE_INFINITY));
    if (both.isPresent() && both.getAsDouble() < WORTH_BOTH * alone) {
      remedies.add(panel(both.getAsDouble()) + " with " + battery(both.getAsDouble()));
    }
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
  private boolean carries(double panelScale, double batteryScale) {
    SolarBattery scaled =
        new SolarBattery(
            battery.capacityJoules() * batteryScale, battery.idleWatts(), battery.leakRate());
    double kept = scaled.kept(Year.STEP_SECONDS);
    double span = scaled.span(Year.STEP_SECONDS);
    double joules = scaled.startJoules();
    double before = joules;
    for (int pass = 0; pass < 2; pass++) {
      before = joules;
      for (double watts : harvest) {
        joules = kept * joules + (panelScale * watts - scaled.idleWatts()) * span;
        if (joules < 0) {
          return false;
        }
        joules = scaled.clamp(joules);
      }
    }
    // A store that leaks settles at some level, which the second pass may end under.
    return joules >= before * (1 - 1e-12)
        || (scaled.kept((double) harvest.length * Year.STEP_SECONDS) < 0.1);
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
