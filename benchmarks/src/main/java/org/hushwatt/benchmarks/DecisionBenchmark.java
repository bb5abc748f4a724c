package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.compiler.Scenario;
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
  public String scenario = "";

  @Param("")
  public String table = "";

  private SlotSequence slots;
  private Decider decider;
  private BisectionDecider papersWay;
  private double[] powers;
  private int slot;

  @Setup
  public void load() throws IOException, TableException {
    Table read = Table.read(Files.readAllBytes(Path.of(table)));
    slots = new SlotSequence(Scenario.load(Path.of(scenario)), read);
    decider = read.newDecider();
    powers = new double[read.regime().subcarriers()];
    papersWay =
        new BisectionDecider(read.policy().priceList().orElseThrow().prices(), powers.length);
  }

  @Benchmark
  public double ours() {
    slot = (slot + 1) % SlotSequence.COUNT;
    return decider.decide(
        slots.battery[slot],
        Decider.NO_CLOCK,
        slots.receiver[slot],
        slots.eavesdropper[slot],
        powers);
  }

  @Benchmark
  public double paper() {
    slot = (slot + 1) % SlotSequence.COUNT;
    return papersWay.decide(
        slots.battery[slot], slots.receiver[slot], slots.eavesdropper[slot], powers);
  }

  /** Both ways must give every slot the same spend and the same powers. */
  void requireAgreement() {
    for (int each = 0; each < SlotSequence.COUNT; each++) {
      double spend = ours();
      double[] ourPowers = powers.clone();
      slot--;
      ResultChecks.requireSame("the spend", spend, paper(), 0);
      for (int i = 0; i < powers.length; i++) {
        ResultChecks.requireSame("a power", ourPowers[i], powers[i], 1e-6);
      }
    }
  }
}
