package org.hushwatt.modem.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import org.hushwatt.modem.TestLink;
import org.hushwatt.modem.code.LeakageBound;
import org.hushwatt.modem.receive.SampleSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundingTest {
  @ParameterizedTest(name = "{0} sub-carriers at a mean gain of {1}, {2} sub-carriers off")
  @CsvSource({"52, 30, 0.4", "208, 3, -2.45", "208, 0.03, 0.1", "100, 10000, 0"})
  void itMeasuresTheGainsAndErrsOnTheSafeSide(int subcarriers, double gain, double offset) {
    TestLink link = new TestLink(subcarriers, 16, gain);
    Sounding sounding = new Sounding(link.numerology, link.scale, subcarriers);
    Sounding.Measurement heard =
        sounding
            .measure(
                SampleSource.of(link.channel.carry(sounding.samples(), 7777, offset, link.random)))
            .orElseThrow();
    double tolerance = gain < 1 ? 15 : 2;
    assertThat(heard.offset()).isCloseTo(offset, within(0.02));
    assertThat(sum(heard.link().gains()))
        .isCloseTo(sum(link.channel.gains()), withinPercentage(tolerance));
    assertThat(sum(heard.link().receiverGains())).isLessThan(sum(link.channel.gains()));
    double truth = information(link, link.channel.eavesdropperGains());
    // Energy that no model explains could hide under 2% of her noise.
    assertThat(information(link, heard.link().eavesdropperGains()))
        .isBetween(truth, truth * 1.04 + 0.04 * subcarriers);
  }

  @Test
  void anEavesdropperWhoHearsOnlyTheGuardBandsIsNotTakenForDeaf() {
    TestLink link = new TestLink(52, 16, 1);
    // The fourth difference is 30 dB and more stronger at the edge of the samples' band.
    Multipath highPass =
        new Multipath(
            link.numerology, link.fourier, new double[] {3, 0, -12, 0, 18, 0, -12, 0, 3, 0});
    Sounding sounding = new Sounding(link.numerology, link.scale, 52);
    MeasuredLink heard =
        sounding
            .measure(SampleSource.of(highPass.carry(sounding.samples(), 500, 0.2, link.random)))
            .orElseThrow()
            .link();
    assertThat(heard.gains()[26]).isLessThan(0.01);
    assertThat(heard.eavesdropperGains()[26])
        .isGreaterThan(1)
        .isCloseTo(highPass.eavesdropperGains()[26], withinPercentage(5));
  }

  @Test
  void fittedEchoesComeCloseToSmoothGains() {
    TestLink link = new TestLink(208, 16, 10);
    double[] wanted = link.channel.gains();
    double[] fitted = Multipath.fitted(link.numerology, link.fourier, wanted).gains();
    for (int i = 0; i < wanted.length; i++) {
      assertThat(fitted[i]).isCloseTo(wanted[i], withinPercentage(15));
    }
  }

  private static double information(TestLink link, double[] gains) {
    return LeakageBound.atOrder(1, 1, link.filled(1), gains).information();
  }

  private static double sum(double[] values) {
    return DoubleStream.of(values).sum();
  }
}
