package org.hushwatt.console.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.files.InputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Audits seeded scenarios. It takes about two seconds each, so it runs in CI and not with the unit
 * tests. {@code -Dhushwatt.seeds=N} and {@code -Dhushwatt.seed=FIRST} choose them.
 */
class PromiseAuditCheck {
  @TempDir Path folder;

  static LongStream seeds() {
    long first = Long.getLong("hushwatt.seed", 0);
    return LongStream.range(first, first + Long.getLong("hushwatt.seeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePromiseIsKept(long seed) throws IOException {
    Scenario scenario = AuditScenarios.draw(seed, folder);
    long start = System.nanoTime();
    PromiseAudit audit;
    try {
      audit = new PromiseAudit(scenario);
    } catch (InputException refused) {
      System.out.println("seed " + seed + " is refused: " + refused.getMessage());
      assertThat(refused).hasMessageContainingAll("radio.power_step", "do not buy one step");
      return;
    }
    List<String> faults = audit.faults();
    System.out.printf(
        "seed %d: %s; compiled in %.1f s, audited in %.1f s %s%n",
        seed,
        audit.figures(),
        audit.compiled().solveSeconds(),
        (System.nanoTime() - start) / 1e9,
        faults.isEmpty() ? "" : faults);

    assertThat(faults)
        .as("seed %d: %s in %s", seed, audit.figures(), scenario.problem().settings().values())
        .isEmpty();
  }
}
