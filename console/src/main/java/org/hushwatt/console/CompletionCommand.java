package org.hushwatt.console;

import java.util.List;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = "  source <(hushwatt completion)")
final class CompletionCommand extends Subcommand {
  @Override
  protected void run() {
    String script = AutoComplete.bash("hushwatt", Commands.model(List.of()));
    out().println(json() ? new JsonObject().put("script", script) : script);
  }
}
