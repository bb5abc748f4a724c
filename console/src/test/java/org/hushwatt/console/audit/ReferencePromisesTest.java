package org.hushwatt.console.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hushwatt.compiler.Scenario;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios in which a simpler model of the battery or the channel promises the wrong rate. */
@Tag("slow")
class ReferencePromisesTest {
  private static PromiseAudit audit(String name) {
    return new PromiseAudit(
        Scenario.load(
            Needs.checkout(
                "policy-compiler/compiler/src/test/resources/reference/promises/"
                    + name
                    + ".toml")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "store-10-mj",
        "store-12-mj",
        "store-16-mj",
        "reserve",
        "idle-above-harvest",
        "unlike-64-constant"
      })
  void thePromiseIsKept(String name) {
    PromiseAudit audit = audit(name);

    assertThat(audit.faults()).as(audit::figures).isEmpty();
    assertThat(audit.compiled().secrecyRate()).isEqualTo(audit.compiled().earnedRate());
  }

  @Test
  void aRateOnLevelsComesWithWhatTheTableEarns() {
    PromiseAudit audit = audit("two-levels");

    assertThat(audit.faults()).as(audit::figures).isEmpty();
    assertThat(audit.compiled().secrecyRate()).isCloseTo(2.212, within(0.001));
    assertThat(audit.compiled().earnedRate()).isCloseTo(2.122, within(0.01));
    assertThat(audit.compiled().notes())
        .singleElement()
        .asString()
        .contains("earns 2.1", "channel.levels");
  }
}
