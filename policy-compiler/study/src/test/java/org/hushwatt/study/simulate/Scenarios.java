package org.hushwatt.study.simulate;

import java.util.Optional;
import java.util.OptionalLong;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.TablePlayer;
import org.hushwatt.study.Study;
import org.hushwatt.table.Table;

/** Small scenarios, and short studies of them. */
final class Scenarios {
  static final Scenario PLAIN = Scenario.paperDefaults().with("battery.capacity", 8);

  /** One quantum buys the reference power for a slot, so with no idle draw this is PLAIN. */
  static final Scenario WITH_UNITS =
      PLAIN
          .with("node.slot", "1 s")
          .with("node.idle_power", "0 W")
          .with("battery.capacity", "32 mJ")
          .with("harvest.quantum", "4 mJ")
          .with("radio.max_power", "8 mW")
          .with("radio.efficiency", "25%")
          .with("channel.reference_power", "1 mW");

  private Scenarios() {}

  static Table table(Scenario scenario) {
    return Compiler.compile(scenario).table();
  }

  static SimulatedNode node(Scenario scenario) {
    return SimulatedNode.of(scenario.problem(), scenario.problem().rateModel());
  }

  static Study study(Scenario scenario, Table table, long slots) {
    return Study.of(
        scenario,
        new Study.Request(Optional.of(table), OptionalLong.of(slots), 1, Optional.empty()),
        part -> {});
  }

  static Comparison run(Scenario scenario, long slots) {
    return study(scenario, table(scenario), slots).main();
  }

  /** Plays a table alone, and returns its score. */
  static Score play(Table table, SimulatedNode node, long seed, int slots) {
    TablePlayer player = new TablePlayer(node.problem(), table);
    Contestant alone = new Contestant("", "", node, player, player.sender(), slots);
    SlotDraws.toScore(node, seed, slots).next(slots).forEach(alone::play);
    return alone.score(new BatchMeans(slots));
  }
}
