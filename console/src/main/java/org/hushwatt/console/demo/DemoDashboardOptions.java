package org.hushwatt.console.demo;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.StopSignal;
import org.hushwatt.console.cli.Terminal;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code demo} that show a running fleet in place of the narrated steps. */
final class DemoDashboardOptions {
  @Option(
      names = "--dashboard",
      description = "Keep a small fleet running, and serve its dashboard until stopped.")
  boolean wanted;

  @Option(names = "--port", paramLabel = "P", description = "Its port (default: a free one).")
  @Nullable Integer port;

  boolean isWanted() {
    if (port != null && !wanted) {
      throw new InputException("--port goes with --dashboard");
    }
    return wanted;
  }

  void run(Scenario scenario, Terminal terminal, boolean json)
      throws IOException, InterruptedException {
    int chosen = Objects.requireNonNullElse(port, 0);
    Options.within("--port", chosen, 0, 65_535);
    Table table;
    try (Progress progress = terminal.progress("Solving")) {
      table = Compiler.compile(scenario, progress).table();
    }
    try (StopSignal stop = new StopSignal()) {
      Consumer<String> announce =
          url -> {
            terminal
                .out()
                .println(
                    json
                        ? new JsonObject().put("url", url)
                        : "A fleet of emulated nodes is at " + url + " until Ctrl-C");
            terminal.out().flush();
          };
      new DemoFleet(scenario.problem(), table).run(chosen, announce, stop.requested());
      stop.endedWell();
    }
  }
}
