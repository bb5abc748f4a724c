package org.hushwatt.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.NumberOptions;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.console.cli.Terminal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code hushwatt} command. It exits 0 on success, 2 on bad usage or input, and else 1. */
public final class Hushwatt {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Hushwatt() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    // Left alone, picocli searches every jar for Groovy and loads java.sql and java.time.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    if (List.of(arguments).contains("--verbose")) {
      System.setProperty("tinylog.level", "debug");
    }
    System.exit(run(Terminal.system(), arguments));
  }

  /** Runs one command line and returns its exit code. */
  static int run(Terminal terminal, String... given) {
    List<String> arguments = new ArrayList<>(List.of(given));
    boolean verbose = arguments.removeIf("--verbose"::equals);
    if (!arguments.isEmpty() && arguments.get(0).equals("help")) {
      arguments.remove(0);
      arguments.add("--help");
    }
    try {
      try {
        return dispatch(terminal, arguments, verbose);
      } finally {
        terminal.out().flush();
      }
    } catch (Terminal.ReaderGone quietly) {
      return FAILED;
    } catch (IOException | InterruptedException | RuntimeException | Error fault) {
      terminal.err().println("hushwatt: " + explain(fault));
      if (verbose) {
        fault.printStackTrace(terminal.err());
      }
      boolean usersOwn = fault instanceof InputException || fault instanceof ParameterException;
      return usersOwn ? BAD_INPUT : FAILED;
    }
  }

  private static int dispatch(Terminal terminal, List<String> arguments, boolean verbose)
      throws IOException, InterruptedException {
    ParseResult parsed =
        NumberOptions.register(Commands.model(arguments))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .parseArgs(arguments.toArray(new String[0]));
    while (parsed.hasSubcommand() && !parsed.isUsageHelpRequested()) {
      parsed = parsed.subcommand();
    }
    CommandLine command = parsed.commandSpec().commandLine().setUsageHelpWidth(100);
    if (parsed.isUsageHelpRequested()) {
      command.usage(terminal.out(), terminal.hasColour() ? Ansi.ON : Ansi.OFF);
    } else if (parsed.isVersionHelpRequested()) {
      command.printVersionHelp(terminal.out());
    } else if (command.getCommand() instanceof Subcommand subcommand) {
      subcommand.execute(terminal, verbose);
    } else {
      command.usage(terminal.err(), Ansi.OFF);
      return BAD_INPUT;
    }
    return 0;
  }

  private static String explain(Throwable fault) {
    if (fault instanceof InputException || fault instanceof Failure) {
      return String.valueOf(fault.getMessage());
    }
    if (fault instanceof ParameterException usage) {
      String name = usage.getCommandLine().getCommandSpec().qualifiedName();
      return misuse(usage) + suggestion(usage) + " (see " + name + " --help)";
    }
    if (fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError) {
      return "out of memory with a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MiB; ask for less, or allow more with JAVA_OPTS=-Xmx4g";
    }
    if (fault instanceof IOException io) {
      return InputException.reason(io);
    }
    if (fault instanceof UncheckedIOException && fault.getCause() instanceof IOException io) {
      return InputException.reason(io);
    }
    return "internal error: " + fault + " (--verbose shows where)";
  }

  private static String misuse(ParameterException usage) {
    if (usage instanceof UnmatchedArgumentException unknown && !unknown.getUnmatched().isEmpty()) {
      String word = InputException.quote(unknown.getUnmatched().get(0));
      if (unknown.isUnknownOption()) {
        return "unknown option " + word;
      }
      boolean takesCommands = !usage.getCommandLine().getSubcommands().isEmpty();
      return (takesCommands ? "unknown command " : "unexpected argument ") + word;
    }
    return String.valueOf(usage.getMessage())
        .replaceFirst("^Invalid value for option '(.*?)'", "$1");
  }

  private static String suggestion(ParameterException usage) {
    if (!(usage instanceof UnmatchedArgumentException unknown)
        || unknown.getUnmatched().isEmpty()) {
      return "";
    }
    CommandLine command = usage.getCommandLine();
    return Spelling.nearest(
            unknown.getUnmatched().get(0),
            unknown.isUnknownOption()
                ? command.getCommandSpec().optionsMap().keySet()
                : command.getSubcommands().keySet())
        .map(near -> "; did you mean " + near + "?")
        .orElse("");
  }
}
