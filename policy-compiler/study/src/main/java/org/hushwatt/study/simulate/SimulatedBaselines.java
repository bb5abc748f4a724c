package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.List;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.SlotBattery;

/** All the baselines, which play each slot together so as to share its curve. */
final class SimulatedBaselines implements SimulatedPolicy {
  private record Player(
      BaselineTuner.Tuned tuned, Baseline.Controller controller, PolicyAccount account) {}

  private final List<Player> players = new ArrayList<>();
  private final SlotCurves curves;
  private final double[] powers;

  SimulatedBaselines(List<BaselineTuner.Tuned> baselines, SimulatedNode node, long slots) {
    curves = new SlotCurves(node);
    powers = new double[node.subcarriers()];
    for (BaselineTuner.Tuned tuned : baselines) {
      players.add(
          new Player(
              tuned,
              tuned.form().start().apply(tuned.values()),
              new PolicyAccount(node, new Sender(node.model()), slots)));
    }
  }

  @Override
  public void play(Slot slot) {
    SlotCurves.Curve curve = curves.of(slot);
    for (Player player : players) {
      SlotBattery store = player.account().store();
      curve.split(Math.min(player.controller().spend(store, curve), store.most()), powers);
      player.account().transmit(slot, powers);
    }
  }

  @Override
  public List<Score> scores(BatchMeans table) {
    return players.stream()
        .map(each -> each.account().score(each.tuned().name(), each.tuned().words(), table))
        .toList();
  }
}
