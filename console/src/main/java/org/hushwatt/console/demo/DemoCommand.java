package org.hushwatt.console.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.node.mqtt.Broker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description =
        "Compile a table, hot-swap it over MQTT and send a secret, with nothing to set up.",
    footer = {"  hushwatt demo", "  hushwatt demo examples/solar.toml"})
final class DemoCommand extends Subcommand {
  private static final Duration SHORTEST = Duration.ofMillis(100);

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "0..1",
      description = "Any scenario (default: the paper's).")
  @Nullable Path scenarioFile;

  @Option(
      names = "--measure",
      paramLabel = "TIME",
      description = "How long to measure each of the two tables (default: 4s).")
  String measure = "4s";

  @Mixin DemoDashboardOptions dashboard = new DemoDashboardOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    Duration stretch = Options.duration("--measure", measure);
    if (stretch.compareTo(SHORTEST) < 0) {
      throw new InputException("--measure: expected at least 100 ms");
    }
    if (!verbose()) {
      // The node would log the forgery as a warning, in the middle of the story.
      System.setProperty("tinylog.level@org.hushwatt", "error");
    }
    Scenario given = scenarioFile == null ? Scenario.paperDefaults() : Scenario.load(scenarioFile);
    // The swap is measured over far more slots than a modem could decode in that time.
    Scenario scenario = given.problem().hasModem() ? given.without("modem") : given;
    if (dashboard.isWanted()) {
      dashboard.run(scenario, terminal(), json());
      return;
    }
    DemoLayout page = new DemoLayout(terminal(), json());
    Narrator narrator = new Narrator(page, scenario.problem());
    narrator.introduce(scenarioFile == null ? "the paper's scenario" : scenarioFile.toString());
    Compilation compiled;
    try (Progress progress = terminal().progress("Solving")) {
      compiled = Compiler.compile(scenario, progress);
    }
    narrator.compiled(compiled);

    DemoResults findings;
    try (EmbeddedBroker broker = new EmbeddedBroker()) {
      findings =
          new Demo(scenario.problem(), compiled.table(), narrator, stretch)
              .run(Broker.at(broker.url()));
    }
    narrator.conclude(findings);
    page.heading("6", "Send a sentence through the wiretap modem");
    Optional<SecretSentence> sentence =
        SecretSentence.send(given.problem().hasModem() ? given : SecretSentence.builtIn());
    sentence.ifPresentOrElse(
        sent -> sent.tell(page),
        () -> page.text("No frame has room for a secret here, so the modem stays silent."));
    narrator.suggest(scenarioFile == null ? "examples/paper.toml" : scenarioFile.toString());
    if (json()) {
      out().println(findings.toJson().put("sentence", sentence.map(SecretSentence::toJson)));
    }
  }
}
