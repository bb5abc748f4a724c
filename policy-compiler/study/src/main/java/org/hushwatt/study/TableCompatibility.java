package org.hushwatt.study;

import java.util.Locale;
import java.util.Optional;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;

/** Tells a table that is wrong for a scenario, and can be tried, from one that cannot run there. */
public final class TableCompatibility {
  private TableCompatibility() {}

  /** Why the scenario's node cannot follow the table, if it cannot. */
  public static Optional<String> of(Table table, Problem problem) {
    Regime needs = table.regime();
    Regime has = problem.regime();
    if (needs.subcarriers() != has.subcarriers()) {
      return differ("subcarriers", needs.subcarriers(), has.subcarriers(), "");
    }
    if (table.units().isPresent() != problem.units().isPresent()) {
      return Optional.of(
          table.units().isPresent()
              ? "the table is in real units, and the scenario has no [node] table"
              : "the table counts in quanta, and the scenario is in real units");
    }
    if (table.followsClock() && !problem.hasWeather()) {
      return Optional.of("the table follows day and night, and the scenario has no weather");
    }
    if (!table.followsClock() && problem.hasWeather()) {
      return Optional.of("the table is for an independent harvest, and the scenario has weather");
    }
    if ((needs.seesReceiver() && !has.seesReceiver())
        || (needs.seesEavesdropper() && !has.seesEavesdropper())) {
      return differ("csi", needs.csi(), has.csi(), ", which lacks gains that the table reads");
    }
    if (needs.coding() == Coding.VARIABLE && has.coding() == Coding.CONSTANT) {
      return differ("coding", needs.coding(), has.coding(), ", which cannot change its code rate");
    }
    if (has.subcarriers() > 1 && has.split() != Split.OPTIMAL && needs.split() != has.split()) {
      return differ("split", needs.split(), has.split(), ", which cannot set the table's powers");
    }
    Hardware radio = problem.hardware();
    return table.draw().hardware().levels().stream()
        .filter(level -> radio.settable(level.radiated()) < Hardware.NEAR_LEVEL * level.radiated())
        .map(
            level ->
                "the table uses a power level of "
                    + level.name()
                    + ", which the scenario's radio has not got")
        .findFirst();
  }

  private static Optional<String> differ(String key, Object table, Object scenario, String why) {
    return Optional.of(
        ("the table is for radio." + key + " = " + table + ", and the scenario has " + scenario)
                .toLowerCase(Locale.ROOT)
            + why);
  }
}
