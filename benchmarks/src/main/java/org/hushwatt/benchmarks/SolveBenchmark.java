package org.hushwatt.benchmarks;

import java.nio.file.Path;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From parsed TOML to a table, in a warm JVM. */
@State(Scope.Thread)
public class SolveBenchmark {
  @Param("")
  public String scenario = "";

  @Param("0")
  public double expectedRate;

  private Scenario parsed = Scenario.empty();

  @Setup
  public void parse() {
    parsed = Scenario.load(Path.of(scenario));
  }

  /** A copy of a scenario keeps only its keys, so the model too is built anew each time. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public void solve() {
    double rate = Compiler.compile(parsed.without("nothing")).secrecyRate();
    ResultChecks.require(
        Math.abs(rate - expectedRate) < CompileGroup.TOLERANCE, "the rates differ");
  }
}
