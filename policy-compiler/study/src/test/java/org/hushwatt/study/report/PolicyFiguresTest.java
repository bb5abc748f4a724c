package org.hushwatt.study.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.study.Study;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

class PolicyFiguresTest {
  @Test
  void eachContextHasItsOwnCurve() {
    Study study =
        Study.of(
            Scenario.load(Needs.shared("inputs/two-contexts.toml")),
            new Study.Request(Optional.empty(), OptionalLong.of(100), 1, Optional.empty()),
            part -> {});
    Plot policy = (Plot) PolicyFigures.of(study, Trial.of(study).get(0)).get(0);
    List<Plot.Series> curves = policy.series();

    assertThat(policy.caption()).contains("the harvest's state").doesNotContain("alone");
    assertThat(curves)
        .extracting(Plot.Series::name)
        .containsExactly("Context 1, harvest of 0 quanta", "Context 2, harvest of 4 quanta");
    assertThat(curves.get(0).last()).isPositive().isLessThan(curves.get(1).last());
  }

  @Test
  void aUnitSuitsItsValuesAndRatesAreInBitsWhereThereIsABandwidth() {
    assertThat(new Unit("W", 1).suiting(4e-4).name()).isEqualTo("µW");
    assertThat(new Unit("J", 1000).suiting(0.5).name()).isEqualTo("µJ");
    assertThat(Unit.ofRate(2000, 100)).isEqualTo(new Unit("kbit/s", 0.5));
    assertThat(Unit.ofRate(2000, 1e-5).name()).isEqualTo("bit/s");
    assertThat(Unit.ofRate(0, 100)).isEqualTo(new Unit("bit/s/Hz", 1));
  }
}
