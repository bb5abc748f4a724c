package org.hushwatt.study.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The figures' data against values from a separate implementation. */
class PaperFiguresTest {
  @Test
  void powerFallsWithTheEavesdropperAndEndsInTheReceiversInterval() {
    List<Plot.Series> series = ((Plot) PaperFigures.power()).series();

    assertThat(series.stream().map(each -> -each.last()).toList()).isSorted();
    assertThat(series.get(0).last()).isBetween(2.0, 15.0);
    assertThat(series.get(5).name()).isEqualTo("h in [0.41, 0.51)");
    assertThat(series.get(5).values()).containsOnly(0);
  }

  @Test
  void batteryCurvesEndOnTheReferenceRates() {
    Figure alike = PaperFigures.alikeLinks();
    Figure unequal = PaperFigures.unequalLinks();

    assertThat(
            new double[] {
              last(alike, "Full, m = 1"),
              last(alike, "Full, m = 5"),
              last(alike, "Partial, variable, m = 1"),
              last(alike, "Partial, constant, m = 1"),
              last(alike, "Statistical"),
              last(unequal, "Full, h = 2"),
              last(unequal, "Statistical, g = 2")
            })
        .containsExactly(
            new double[] {0.5165656, 0.2521077, 0.4228427, 0.3679988, 0, 0.3598966, 0.4602258},
            within(2e-7));
  }

  @Test
  void subcarrierCurvesEndOnTheReferenceRates() {
    Figure splits = PaperFigures.splits();

    assertThat(last(splits, "Optimal split")).isCloseTo(0.0906178, within(2e-7));
    assertThat(last(splits, "Uniform split")).isCloseTo(0.0348807, within(2e-7));
    assertThat(PaperFigures.badEavesdropper().caption()).contains("0.06718", "0.06904");
  }

  @Test
  void theFigureBeyondThePaperKeepsRising() {
    List<Plot.Series> series = ((Plot) PaperFigures.manySubcarriers()).series();

    assertThat(series.get(1).values()[8]).as("256, partial").isCloseTo(2.04, within(0.005));
    for (Plot.Series each : series) {
      assertThat(each.last()).isGreaterThan(each.values()[9] + 0.1);
    }
  }

  private static double last(Figure figure, String name) {
    return ((Plot) figure)
        .series().stream().filter(each -> each.name().equals(name)).findAny().orElseThrow().last();
  }
}
