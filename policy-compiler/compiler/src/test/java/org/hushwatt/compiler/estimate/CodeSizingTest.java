package org.hushwatt.compiler.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.NakagamiFading;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.EstimateCurve;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.RateModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeSizingTest {
  private static final String SCENARIO =
      """
      [battery]
      capacity = 10
      [harvest]
      model = "deterministic"
      mean = 1
      [radio]
      csi = "%s"
      coding = "%s"
      [channel]
      %s
      [channel.receiver]
      model = "nakagami"
      mean = 8
      %s
      [channel.eavesdropper]
      model = "nakagami"
      mean = 1
      %s
      """;

  private static Scenario scenario(
      String csi, String coding, double receiver, double eavesdropper, double outage) {
    return Scenario.parse(
        SCENARIO.formatted(
            csi,
            coding,
            outage > 0 ? "secrecy_outage = " + outage : "",
            "accuracy = " + receiver,
            "accuracy = " + eavesdropper));
  }

  /** The chances are from SciPy's non-central chi-squared law. */
  @ParameterizedTest
  @CsvSource({
    "0.1, 4.6, 0.0105172",
    "1, 0.05, 0.98161",
    "2, 16, 0.00341823",
    "5, 15, 0.952967",
    "60, 3800, 0.010188"
  })
  void theRicianLawHasItsKnownTails(double known, double gain, double above) {
    RicianGain law = new RicianGain(known);

    assertThat(law.above(gain)).isCloseTo(above, withinPercentage(0.1));
    assertThat(law.quantile(1 - above)).isCloseTo(gain, withinPercentage(0.1));
    assertThat(law.meanBetween(0, 1)).isCloseTo(1 + known * known, withinPercentage(0.01));
  }

  @Test
  void trueGainsKeepTheMeanAndCorrelateWithTheEstimatesByTheAccuracySquared() {
    SlotSource source = new SlotSource(scenario("partial", "variable", 0.8, 1, 0).problem(), 1);
    int slots = 200_000;
    double mean = 0;
    double product = 0;
    for (int slot = 0; slot < slots; slot++) {
      source.next();
      double truth = source.gains().trueReceiver()[0] / 8;
      mean += truth / slots;
      product += (truth - 1) * (source.receiver()[0] / 8 - 1) / slots;
    }
    assertThat(mean).isCloseTo(1, within(0.01));
    assertThat(product).isCloseTo(0.64, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "partial, 0.95, 1, 0",
    "partial, 0, 1, 0.1",
    "partial, 0.9999, 1, 0.01",
    "full, 0.7, 0.9, 0",
    "full, 0.99, 0.5, 0.01",
    "full, 1, 0.999, 0.1"
  })
  @Tag("slow")
  void theModelsRatesAreThoseDeliveredAndItsOutageIsMet(
      String csi, double receiver, double eavesdropper, double outage) {
    Problem problem = scenario(csi, "variable", receiver, eavesdropper, outage).problem();
    RateModel model = problem.rateModel();
    Sender sender = new Sender(problem, model, 1);

    double[] rates = run(problem, model, sender);
    assertThat(rates[0]).isPositive().isCloseTo(rates[2], withinPercentage(1));
    assertThat(rates[1]).isCloseTo(rates[2], withinPercentage(1.5));
    assertThat(
            sender.transmission().counts().leaked() / (double) sender.transmission().counts().sent()
                > 0)
        .isEqualTo(outage > 0);
    if (outage > 0) {
      assertThat(sender.transmission().counts().leakedShare())
          .isCloseTo(outage, withinPercentage(10));
    }
  }

  @Test
  void aModelOfTrueEstimatesLosesAboutHalfOfItsCodewords() {
    Problem problem = scenario("full", "variable", 0.9, 0.9, 0).problem();
    RateModel trusting =
        problem.rateModel().with(new LinkModel(EstimateCurve.EXACT, EstimateCurve.EXACT, 0.1));
    Sender sender = new Sender(problem, trusting, 1);

    double[] rates = run(problem, trusting, sender);
    assertThat(sender.transmission().counts().undecodableShare()).isBetween(0.45, 0.65);
    assertThat(sender.transmission().counts().leakedShare()).isBetween(0.45, 0.65);
    assertThat(rates[1]).isCloseTo(rates[2], withinPercentage(2));
  }

  @Test
  void withConstantCodingTheMeanCapacitiesCount() {
    Problem problem = scenario("full", "constant", 0.6, 0.6, 0).problem();
    RateModel model = problem.rateModel();

    double[] rates = run(problem, model, new Sender(problem, model, 1));
    assertThat(rates[0]).isCloseTo(rates[2], withinPercentage(1));
    assertThat(rates[1]).isCloseTo(rates[2], withinPercentage(1));
  }

  /** Mean rates at a power of 1: by the model, by {@link ExpectedDelivery}, and as delivered. */
  private static double[] run(Problem problem, RateModel model, Sender sender) {
    SlotSource source = new SlotSource(problem, 1);
    Carriers carriers = model.newCarriers();
    ExpectedDelivery.Codes codes =
        new ExpectedDelivery(
                problem.regime(), problem.channel(), problem.estimation(), 1, problem.hardware())
            .of(model, 1);
    double[] powers = {1};
    double[] rates = new double[3];
    int slots = 100_000;
    for (int slot = 0; slot < slots; slot++) {
      source.next();
      carriers.observe(source.receiver(), source.eavesdropper());
      rates[0] += carriers.rate(powers, 1) / slots;
      rates[1] += codes.rate(source.receiver(), source.eavesdropper(), powers) / slots;
      rates[2] += sender.send(source.gains(), powers, 1).rate() / slots;
    }
    return rates;
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0, 1",
    "0.7, 0, 0.1",
    "0.7, 2.3, 1",
    "0.95, 0, 4",
    "0.95, 4.6, 0.8",
    "0.999, 0, 0.5",
    "0.999, 2.3, 0.8",
    "0.99999, 0, 0.5"
  })
  void chancesHoldBetweenTheKnots(double accuracy, double useless, double elasticity) {
    CurveBuilder curves =
        new CurveBuilder(new LinkGains.Independent(List.of(new NakagamiFading(1, 1))), accuracy, 1);
    EstimateCurve backOff = curves.backOff(i -> useless, elasticity);
    EstimateCurve allowed = curves.upperQuantile(0.01);
    double error = 1 - accuracy * accuracy;

    for (double estimate = Math.max(0.05, 1.2 * useless); estimate < 20; estimate *= 1.07) {
      RicianGain truth = new RicianGain(accuracy * Math.sqrt(estimate / error));
      assertThat(backOff.weight(0, estimate))
          .isCloseTo(
              truth.above(backOff.gain(0, estimate) / error),
              withinPercentage(useless > 0 ? 1 : 0.1));
      assertThat(truth.above(allowed.gain(0, estimate) / error))
          .isCloseTo(0.01, withinPercentage(3));
    }
  }

  @Test
  void everyModelOfALinkTakesAnAccuracy(@TempDir Path folder) throws IOException {
    Path capture = Files.writeString(folder.resolve("gains.csv"), "gain_1\n4\n12\n");
    Scenario bare = scenario("full", "variable", 0.6, 1, 0).without("channel.receiver.mean");
    Scenario trace =
        bare.with("channel.receiver.model", "trace")
            .with("channel.receiver.file", capture.toString());
    Scenario discrete =
        bare.with("channel.receiver.model", "discrete")
            .with("channel.receiver.gains", List.of(4, 12))
            .with("channel.receiver.probabilities", List.of(0.5, 0.5));

    for (Scenario scenario : List.of(trace, discrete)) {
      assertThat(scenario.problem().rateModel().link().receiver().errors())
          .containsExactly(new double[] {0.64 * 8}, within(1e-9));
    }
    Scenario paired =
        trace
            .with("channel.eavesdropper.model", "trace")
            .with("channel.eavesdropper.file", capture.toString())
            .with("channel.paired", true)
            .with("channel.secrecy_outage", "1%");
    assertThat(paired.problem().estimation().secrecyOutage()).isEqualTo(0.01);
    assertThatThrownBy(() -> paired.with("radio.csi", "partial").problem())
        .hasMessageContaining("channel.secrecy_outage: paired links rise and fall together");
  }

  @Test
  void aCodeIsNeverSizedAboveTheEstimate() {
    LinkGains link = new LinkGains.Independent(List.of(new NakagamiFading(8, 1)));
    EstimateCurve curve = new CurveBuilder(link, 0.5, 1).backOff(i -> 0, 4);

    assertThat(curve.gain(0, 0)).isZero();
    for (double estimate = 1e-6; estimate < 1e9; estimate *= 1.3) {
      assertThat(curve.gain(0, estimate)).isPositive().isLessThanOrEqualTo(estimate);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.05, 4, 1", "0.1, 2, 0.9", "0.29, 2, 0.9", "0.3, 1, 0.7"})
  void aDiscreteEavesdropperIsAllowedForByAWholeGainOnTheSafeSide(
      double outage, double allowed, double secret) {
    Scenario scenario =
        scenario("partial", "variable", 1, 1, outage)
            .without("channel.eavesdropper.mean")
            .with("channel.eavesdropper.model", "discrete")
            .with("channel.eavesdropper.gains", List.of(1, 2, 4))
            .with("channel.eavesdropper.probabilities", List.of(0.7, 0.2, 0.1));
    RateModel model = scenario.problem().rateModel();

    assertThat(model.allowedGain(0, 0)).isEqualTo(allowed);
    assertThat(model.eavesdropper().get(0).law().weight(0)).isCloseTo(secret, within(1e-12));
  }

  @Test
  void anAccuracyOf1ChangesNoByte() {
    assertThat(
            Compiler.compile(Scenario.paperDefaults().with("channel.receiver.accuracy", 1))
                .table()
                .bytes())
        .isEqualTo(Compiler.compile(Scenario.paperDefaults()).table().bytes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          statistical | constant | 0.9 | 1 | 0 | 14: channel.receiver.accuracy: the node has no estimates
          partial | variable | 1 | 0.9 | 0 | 18: channel.eavesdropper.accuracy: the node has no estimates
          partial | variable | 95 | 1 | 0 | 14: channel.receiver.accuracy: expected a number from 0 to 1
          full | constant | 1 | 1 | 0.1 | 10: channel.secrecy_outage: it sizes a code for each slot
          statistical | constant | 1 | 1 | 0.1 | needs the receiver's gains
          full | variable | 1 | 1 | 10 | 10: channel.secrecy_outage: expected a number from
          """)
  void keysWithNoMeaningAreRefusedWithTheirLineAndCause(
      String csi,
      String coding,
      double receiver,
      double eavesdropper,
      double outage,
      String message) {
    assertThatThrownBy(() -> scenario(csi, coding, receiver, eavesdropper, outage).problem())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
