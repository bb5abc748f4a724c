package org.hushwatt.hardware.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.files.InputException;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurveFileTest {
  @TempDir Path folder;

  private VoltageCurve read(String lines) throws IOException {
    return CurveFile.read(
        Files.writeString(folder.resolve("cell.csv"), lines.replace("/", "\r\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state_of_charge,volts/0,3/0.5,3.6/1,4.2",
        "4.2,100/3.6,50/3.0,0",
        "# SoC,OCV [V]/-0.05,2.6/0.00,3/0.50,3.6/1.00,4.2/1.04,4.26",
        "soc,volts/-0.1,2.88/0.5,3.6/1.1,4.32",
        "soc (%),volts/110,4.5/100,4.2/50,3.6/0,3/-8,2",
        "\uFEFFCell 7, at 25 C//SoC (%);OCV (V)/0;3,0/50;3,6//100;4,2/measured by the maker",
        "Voltage [mV]\tSOC/3000\t0%/3600\t50%/4200\t100%",
        "row,Temperature,SOC,Volts/1,25,0,3 V/2,25,0.5,3.6 V/3,25,0.5,3.6 V/4,25,1,4.2 V",
      })
  void theSameCurveHoweverItIsSaved(String lines) throws IOException {
    VoltageCurve curve = read(lines);
    assertThat(curve.charge(3.3)).isCloseTo(0.25, within(1e-12));
    assertThat(curve.energyShare(0.5)).isCloseTo(3.3 / 7.2, within(1e-12));
    assertThat(curve.charge(2)).isZero();
    assertThat(curve.energyShare(curve.charge(5))).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          soc,volts                           | at least two rows
          soc,volts/0,3/0.5,n.a./1,4.2        | cell.csv:3: column 2
          soc,volts/#REF!,3/0.05,3.2/1,4.2    | cell.csv:2: column 1
          soc,volts/0,3/0.95,4.1/full,4.2     | cell.csv:4: column 1
          soc,volts/0,3/half,3.6/1,4.2        | cell.csv:3:
          soc,volts/0,3/0.5,3.6/1,            | cell.csv:4:
          soc,volts/0,3/0.5,3.6/0.6,3.4/1,4.2 | cell.csv:4: the voltage falls
          soc,volts/0,3/0.5,3.6/0.5,3.9/1,4.2 | a second voltage
          dod,volts/0,4.2/100,3               | depth of discharge
          soc,volts/20,3.5/60,3.9             | covers only 20% to 60%
          mAh,volts/0,3/2600,4.2              | expected a charge from 0 to 1
          soc,volts/0,3/50,3.6/100,4.2/500,5  | cell.csv:5: expected a charge
          charge (Ah),volts/0,3/1.1,4.2       | covers only
          1,0,3/2,1,4.2                       | cannot tell which columns
          """)
  void aWrongCurveSaysWhere(String lines, String message) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void tooManyRowsAreRefused() {
    assertThatThrownBy(() -> read("0,3/1,4/".repeat(2501))).hasMessageContaining("cell.csv:5001:");
  }

  @Test
  void theBuiltInLithiumIonCurveErrsLowOnAMeasuredCell() {
    VoltageCurve measured = CurveFile.read(Needs.shared("data/battery/lg-m50t-ocv.csv"));
    assertThat(measured.isFlat()).isFalse();
    for (int percent = 0; percent <= 100; percent++) {
      double charge = percent / 100.0;
      assertThat(Chemistry.LI_ION.curve().charge(measured.volts(charge)))
          .isBetween(charge - 0.09, charge + 0.01);
    }
  }

  @Test
  void aMeasuredIronPhosphateCellIsFlat() {
    VoltageCurve measured = CurveFile.read(Needs.shared("data/battery/lifepo4-ocv.csv"));
    assertThat(measured.volts(0.8) - measured.volts(0.2)).isCloseTo(0.096, within(0.001));
    assertThat(measured.isFlat()).isTrue();
  }
}
