package org.hushwatt.compiler.simulate;

import java.util.ArrayList;
import java.util.List;

/** All the baselines, which play each slot together so as to share its curve. */
final class BaselineEntrants implements Entrant {
  private record Player(Tuner.Tuned tuned, Baseline.Controller controller, Ledger ledger) {}

  private final List<Player> players = new ArrayList<>();
  private final Curves curves;
  private final double[] powers;

  BaselineEntrants(List<Tuner.Tuned> baselines, Setting setting, long slots) {
    curves = new Curves(setting);
    powers = new double[setting.subcarriers()];
    for (Tuner.Tuned tuned : baselines) {
      players.add(
          new Player(
              tuned,
              tuned.baseline().start(setting, tuned.values()),
              new Ledger(setting, setting.problem().regime().coding(), slots)));
    }
  }

  @Override
  public void play(Slot slot) {
    Curves.Curve curve = curves.of(slot);
    for (Player player : players) {
      Store store = player.ledger().store();
      curve.split(Math.min(player.controller().spend(store, curve), store.most()), powers);
      player.ledger().transmit(slot, powers);
    }
  }

  @Override
  public List<Score> scores(Batches table) {
    return players.stream()
        .map(
            each ->
                each.ledger().score(each.tuned().baseline().name(), each.tuned().words(), table))
        .toList();
  }
}
