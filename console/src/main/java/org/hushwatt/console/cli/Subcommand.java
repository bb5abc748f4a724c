package org.hushwatt.console.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The base of every subcommand, with the options that all have. Its footer gives an example. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
public abstract class Subcommand {
  @Option(names = "--json", order = 97, description = "Print the result as one JSON object.")
  private boolean json;

  @Option(names = "--verbose", order = 98, description = "Show logs and stack traces.")
  private boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private @Nullable Terminal terminal;

  protected Subcommand() {}

  /** Does the work. An InputException from it means exit code 2, and a {@link Failure} 1. */
  protected abstract void run() throws IOException, InterruptedException;

  /** Runs the command, once its options are set. */
  public final void execute(Terminal terminal, boolean verbose)
      throws IOException, InterruptedException {
    this.terminal = terminal;
    this.verbose = verbose;
    run();
  }

  protected final Terminal terminal() {
    return Objects.requireNonNull(terminal);
  }

  /** Standard output; see {@link Terminal#out}. */
  protected final PrintWriter out() {
    return terminal().out();
  }

  protected final boolean json() {
    return json;
  }

  protected final boolean verbose() {
    return verbose;
  }
}
