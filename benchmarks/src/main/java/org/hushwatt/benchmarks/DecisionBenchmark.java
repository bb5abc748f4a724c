package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One slot's decision, made both ways on the same slots. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls load first.
public class DecisionBenchmark {
  @Param("")
  public String slotsFile = "";

  @Param("")
  public String tableFile = "";

  private SlotSequence slots;
  private Table table;
  private Decider decider;
  private double[] powers;
  private int slot;

  /** Apart from the rest, which must also run on the release's classes. */
  @State(Scope.Thread)
  public static class PapersWay {
    private BisectionDecider decider;

    @Setup
    public void load(DecisionBenchmark both) {
      decider =
          new BisectionDecider(
              both.table.policy().priceList().orElseThrow().prices(), both.powers.length);
      double[] powers = new double[both.powers.length];
      for (int slot = 0; slot < SlotSequence.COUNT; slot++) {
        double spend = both.slots.decide(slot, both.decider, both.powers);
        ResultChecks.requireSame("the spend", spend, decide(both.slots, slot, powers), 0);
        for (int i = 0; i < powers.length; i++) {
          ResultChecks.requireSame("a power", both.powers[i], powers[i], 1e-6);
        }
      }
    }

    private double decide(SlotSequence slots, int slot, double[] powers) {
      return decider.decide(
          slots.battery()[slot], slots.receiver()[slot], slots.eavesdropper()[slot], powers);
    }
  }

  @Setup
  public void load() throws IOException, TableException, ClassNotFoundException {
    table = Table.read(Files.readAllBytes(Path.of(tableFile)));
    slots = SlotSequence.read(Path.of(slotsFile));
    decider = table.newDecider();
    powers = new double[table.regime().subcarriers()];
    for (int each = 0; each < SlotSequence.COUNT; each++) {
      ResultChecks.requireSame(
          "the spend", slots.decide(each, decider, powers), slots.spend()[each], 0);
    }
  }

  @Benchmark
  public double ours() {
    slot = (slot + 1) % SlotSequence.COUNT;
    return slots.decide(slot, decider, powers);
  }

  @Benchmark
  public double paper(PapersWay way) {
    slot = (slot + 1) % SlotSequence.COUNT;
    return way.decide(slots, slot, powers);
  }
}
