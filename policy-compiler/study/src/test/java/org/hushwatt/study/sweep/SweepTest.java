package org.hushwatt.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.files.InputException;
import org.hushwatt.study.export.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5:20:5                 | [5, 10, 15, 20]
          5:19:5                 | [5, 10, 15]
          3:1:-1                 | [3, 2, 1]
          0.1:0.3:0.1            | [0.1, 0.2, 0.3]
          1:1000:x10             | [1, 10, 100, 1000]
          -5:5:5dB               | [-5 dB, 0 dB, 5 dB]
          0 dBm : 6 dBm : 3 dB   | [0 dBm, 3 dBm, 6 dBm]
          20:80:x2Wh             | [20 Wh, 40 Wh, 80 Wh]
          10%:20%:10%            | [10 %, 20 %]
          1:2:1 Ah at 3.7 V      | [1 Ah at 3.7 V, 2 Ah at 3.7 V]
          500mW, 2 W             | [500 mW, 2 W]
          full,"partial"         | [full, partial]
          2021a.csv,2022.epw     | [2021a.csv, 2022.epw]
          [0.2,0.8],[1,0]        | [[0.2, 0.8], [1, 0]]
          [[1,0],[0,1]],[[1]]    | [[[1, 0], [0, 1]], [[1]]]
          """)
  void readsValuesAsPeopleTypeThem(String typed, String values) {
    assertThat(Variation.parse("a.b=" + typed).values()).hasToString(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          capacity               | expected KEY=
          a.b=                   | empty
          a.b=1:5                | FROM:TO:STEP
          a.b=1:5:0              | the step is 0
          a.b=5:1:1              | leads away
          a.b=0:8:x2             | above 0
          a.b=1:1e300:1          | limit of 10000
          a.b=0,5:2:0,5          | decimal point
          a.b=500mW:2W:500mW     | one unit
          a.b=0,5 dB             | its unit
          a.b=[[[1]]]            | nested
          a.b=[1,2               | not closed
          """)
  void refusesWhatItCouldMisread(String typed, String cause) {
    assertThatThrownBy(() -> Variation.parse(typed))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--vary", cause);
  }

  @Test
  void solvesEveryCombinationInOrder() {
    List<Map<String, Object>> rows =
        sweep("radio.csi=full,partial", "channel.eavesdropper.mean=-3:0:3dB").solve(part -> {});

    assertThat((double) rows.get(1).get("secrecy_rate")).isCloseTo(0.51656555, within(1e-7));
    assertThat((double) rows.get(3).get("secrecy_rate")).isCloseTo(0.42284272, within(1e-7));
    assertThat(Sweep.csv(rows).lines().toList())
        .hasSize(5)
        .startsWith(
            "radio.csi,channel.eavesdropper.mean,secrecy_rate,rate_low,rate_high,method,channel.eavesdropper.mean (dB),notes,earned_rate,earned_low,earned_high")
        .element(1)
        .asString()
        .startsWith("full,'-3 dB,0.")
        .contains(",exact,-3,");
  }

  @Test
  void variesKnowledgeWhateverCodingTheScenarioSets() {
    Scenario base =
        Scenario.paperDefaults().with("radio.coding", "variable").with("channel.receiver.mean", 2);
    Variation knowledge = Variation.parse("radio.csi=full,partial,statistical");
    List<Map<String, Object>> rows = new Sweep(base, List.of(knowledge)).solve(part -> {});

    assertThat((double) rows.get(2).get("secrecy_rate")).isCloseTo(0.4602258, within(2e-7));
    assertThat(rows)
        .extracting(row -> row.get("notes").toString().contains("coding is constant"))
        .containsExactly(false, false, true);

    Sweep both =
        new Sweep(base, List.of(knowledge, Variation.parse("radio.coding=variable,constant")));
    assertThat(both.omission()).isPresent();
    assertThat(both.solve(part -> {}))
        .hasSize(5)
        .last()
        .extracting(row -> row.get("radio.coding"))
        .isEqualTo("constant");
    assertThatThrownBy(() -> sweep("radio.csi=statistical", "radio.coding=variable"))
        .hasMessageContaining("radio.coding");
  }

  @Test
  void checksEveryPointBeforeSolvingAny() {
    assertThatThrownBy(() -> sweep("harvest.mean=1:7:1"))
        .hasMessageContainingAll("at most harvest.max", "(at harvest.mean = 7)");
    assertThatThrownBy(
            () -> sweep("radio.csi=partial", "radio.coding=constant", "battery.capacity=10,100000"))
        .hasMessageContainingAll("max_spend", "battery.capacity = 100000)");
    assertThatThrownBy(() -> sweep("battery.capcity=1")).hasMessageContaining("capacity");
    assertThatThrownBy(() -> sweep("harvest.max=6", "Harvest.Max=7")).hasMessageContaining("twice");
    assertThatThrownBy(() -> sweep("harvest.max=1:101:1", "channel.levels=1:100:1"))
        .hasMessageContaining("limit of 10000");
  }

  @Test
  void cellsStayText() {
    List<Object> row = List.of("=A1", "@x", "a,\"b\"\nc", -1.5, Double.NaN);

    assertThat(Csv.of(List.of("+"), List.of(row)))
        .isEqualTo("'+\n'=A1,'@x,\"a,\"\"b\"\" c\",-1.5,\n");
  }

  private static Sweep sweep(String... variations) {
    return new Sweep(
        Scenario.paperDefaults(), Stream.of(variations).map(Variation::parse).toList());
  }
}
