package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.solar.DrawController;
import org.hushwatt.compiler.solar.WeatherRun;

/**
 * A rule to compare the table with. It has a form for harvests in quanta, one for weather, or both.
 * To add one, implement this and list it in {@link Baselines}.
 */
public interface Baseline {
  /** As it stands in the results. */
  String name();

  /**
   * The form for a harvest in quanta.
   *
   * @param highestGain about the most that one quantum earns, as a scale for prices
   */
  default Optional<SlotForm> inQuanta(SimulatedNode node, double highestGain) {
    return Optional.empty();
  }

  /** The settings to try on the weather that the table was fitted to; the best one competes. */
  default List<Setting> underWeather(WeatherRun run) {
    return List.of();
  }

  /**
   * The parameters to tune, and the controller for each choice of them.
   *
   * @param start gives a controller for one run, from a value for each dial
   */
  record SlotForm(List<Dial> dials, Function<double[], Controller> start) {}

  /** Chooses each slot's total, which the table's own split then shares out. */
  interface Controller {
    /**
     * A choice from the node's menu. One that the battery cannot pay for is cut to the last that it
     * can.
     */
    int choose(SlotBattery battery, SlotCurves.Curve curve);
  }

  /**
   * A positive parameter, searched on a logarithmic scale.
   *
   * @param precision the search ends when its step is this part of the value
   */
  record Dial(String label, double low, double high, double precision) {}

  /** One choice of parameters under weather, in words, and a fresh controller that has them. */
  record Setting(String words, Supplier<DrawController> controller) {}
}
