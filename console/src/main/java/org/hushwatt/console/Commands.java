package org.hushwatt.console;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The subcommands. Reading a command's annotations is slow, so a run models only its own. */
final class Commands {
  /** In the order of the help. Named as text, so that a run loads no class of another command. */
  static final List<Entry> ALL =
      List.of(
          // Try it
          new Entry("demo", "demo.DemoCommand"),
          // Tables
          new Entry("compile", "policy.CompileCommand"),
          new Entry("inspect", "policy.InspectCommand"),
          new Entry("decide", "policy.DecideCommand"),
          // Studies
          new Entry("simulate", "study.SimulateCommand"),
          new Entry("sweep", "study.SweepCommand"),
          new Entry("report", "study.ReportCommand"),
          new Entry("export", "study.ExportCommand"),
          // Measurements
          new Entry("fit channel", "fit.FitChannelCommand"),
          new Entry("fit harvest", "fit.FitHarvestCommand"),
          // Fleet
          new Entry("init", "setup.InitCommand"),
          new Entry("enrol", "setup.EnrolCommand"),
          new Entry("revoke", "setup.RevokeCommand"),
          new Entry("remember", "fleet.RememberCommand"),
          new Entry("keygen", "setup.KeygenCommand"),
          new Entry("sign", "fleet.SignCommand"),
          new Entry("publish", "fleet.PublishCommand"),
          new Entry("status", "fleet.StatusCommand"),
          new Entry("dashboard", "fleet.DashboardCommand"),
          new Entry("rollback", "fleet.RollbackCommand"),
          new Entry("forget", "fleet.ForgetCommand"),
          // Modem
          new Entry("modem sound", "modem.SoundCommand"),
          new Entry("modem measure", "modem.MeasureCommand"),
          new Entry("modem send", "modem.SendCommand"),
          new Entry("modem receive", "modem.ReceiveCommand"),
          new Entry("modem radio", "modem.RadioCommand"),
          new Entry("modem listen", "modem.ListenCommand"),
          // Bench
          new Entry("emulate", "bench.EmulateCommand"),
          new Entry("replay", "bench.ReplayCommand"),
          new Entry("completion", "CompletionCommand"));

  private Commands() {}

  /**
   * One subcommand.
   *
   * @param name as typed: one word, or a group's and a second
   * @param type the class, relative to this package
   */
  public record Entry(String name, String type) {
    List<String> words() {
      return List.of(name.split(" "));
    }

    boolean isInvokedBy(List<String> arguments) {
      int length = words().size();
      return arguments.size() >= length && arguments.subList(0, length).equals(words());
    }

    Class<?> load() {
      try {
        return Class.forName(Commands.class.getPackageName() + "." + type);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("no class for the command " + name, e);
      }
    }
  }

  /** The model of the subcommand that the arguments invoke, or else of them all. */
  static CommandLine model(List<String> arguments) {
    for (Entry entry : ALL) {
      if (entry.isInvokedBy(arguments)) {
        CommandLine root = new CommandLine(CommandSpec.create().name("hushwatt"));
        return add(root, entry);
      }
    }
    CommandLine root = new CommandLine(new Root());
    ALL.forEach(entry -> add(root, entry));
    return root;
  }

  private static CommandLine add(CommandLine root, Entry entry) {
    List<String> words = entry.words();
    CommandLine parent = root;
    if (words.size() > 1) {
      parent = root.getSubcommands().get(words.get(0));
      if (parent == null) {
        parent = new CommandLine(words.get(0).equals("fit") ? new Fit() : new Modem());
        root.addSubcommand(words.get(0), parent);
      }
    }
    parent.addSubcommand(words.get(words.size() - 1), new CommandLine(entry.load()));
    return root;
  }

  @Command(
      name = "hushwatt",
      mixinStandardHelpOptions = true,
      versionProvider = Version.class,
      synopsisSubcommandLabel = "COMMAND",
      description = "Secrecy-optimal power control for energy-harvesting radio nodes.",
      commandListHeading = "%nCommands (each has --help):%n",
      footerHeading = "%nExamples:%n",
      footer = {"  hushwatt demo", "  hushwatt compile examples/paper.toml -o paper.hwt"})
  static final class Root {}

  @Command(
      name = "fit",
      mixinStandardHelpOptions = true,
      versionProvider = Version.class,
      synopsisSubcommandLabel = "COMMAND",
      description = "Summarise a weather file or a channel capture.",
      footerHeading = "%nExamples:%n",
      footer = {"  hushwatt fit harvest weather.epw", "  hushwatt fit channel capture.csv"})
  static final class Fit {}

  @Command(
      name = "modem",
      mixinStandardHelpOptions = true,
      versionProvider = Version.class,
      synopsisSubcommandLabel = "COMMAND",
      description = "Send secret bytes over a radio, at a table's powers and with no shared key.",
      footerHeading = "%nExamples:%n",
      footer = {"  hushwatt modem sound examples/modem.toml -o probe.sigmf-data"})
  static final class Modem {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Commands.class.getPackage().getImplementationVersion();
      return new String[] {"hushwatt " + (version == null ? "(not packaged)" : version)};
    }
  }
}
