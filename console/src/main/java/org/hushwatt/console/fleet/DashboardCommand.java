package org.hushwatt.console.fleet;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.StopSignal;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.dashboard.Dashboard;
import org.hushwatt.fleet.setup.OperatorSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dashboard",
    description = "Serve a live page of the fleet, and Prometheus metrics, until stopped.",
    footer = {"  hushwatt dashboard", "  hushwatt dashboard --broker mqtt://localhost --port 9000"})
final class DashboardCommand extends Subcommand {
  @Option(
      names = "--port",
      paramLabel = "P",
      order = 1,
      description = "The port to serve on; 0 takes a free one (default: 8080).")
  int port = 8080;

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      order = 2,
      description = "The address to serve on (default: 127.0.0.1). The page has no login.")
  String listen = "127.0.0.1";

  @Mixin FleetOptions options = new FleetOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    Options.within("--port", port, 0, 65_535);
    InetSocketAddress address = new InetSocketAddress(listen, port);
    if (address.isUnresolved()) {
      throw new InputException(
          "--listen: expected an address of this machine, found " + InputException.quote(listen));
    }
    OperatorSettings settings = options.settings(null);
    try (Dashboard dashboard =
            Dashboard.start(settings.broker(), settings.topics(), address, terminal()::warn);
        StopSignal stop = new StopSignal()) {
      if (!address.getAddress().isLoopbackAddress()) {
        terminal().warn("anyone who can reach this address can see the fleet");
      }
      String url = dashboard.url();
      out()
          .println(
              json()
                  ? new JsonObject().put("url", url)
                  : "The dashboard is at " + url + " until Ctrl-C");
      out().flush();
      stop.requested().join();
      stop.endedWell();
    }
  }
}
