package org.hushwatt.fleet.setup;

import java.util.List;
import java.util.Optional;
import org.bouncycastle.util.IPAddress;
import org.hushwatt.files.InputException;
import org.hushwatt.node.mqtt.Topics;

/**
 * Where a fleet's own Mosquitto will run.
 *
 * @param hosts its names and addresses; nodes and operators connect to the first
 * @param port for nodes. Passwords use the next, and operators' certificates the one after.
 */
public record BrokerSite(List<String> hosts, int port, Topics topics) {
  public static final int DEFAULT_PORT = 8883;

  private static final int MAX_HOSTS = 16;
  private static final String LABEL = "[A-Za-z0-9]([A-Za-z0-9-]{0,61}[A-Za-z0-9])?";

  public BrokerSite {
    if (hosts.isEmpty() || hosts.size() > MAX_HOSTS) {
      throw new InputException(
          "--host: expected 1 to "
              + MAX_HOSTS
              + " names or addresses by which nodes reach the broker");
    }
    for (String host : hosts) {
      boolean isName =
          host.length() <= 253
              && host.matches(LABEL + "(\\." + LABEL + ")*")
              && !host.matches("[\\d.]+");
      if (!isName && !IPAddress.isValid(host)) {
        throw new InputException(
            "--host: expected a name or address with no scheme or port, such as hub.example.org;"
                + " found "
                + InputException.quote(host));
      }
    }
    if (port < 1 || port > 65_533) {
      throw new InputException("--port: expected from 1 to 65533, found " + port);
    }
    hosts = List.copyOf(hosts);
  }

  public String nodeUrl() {
    return url(port);
  }

  public String operatorUrl() {
    return url(port + 2);
  }

  private String url(int listener) {
    String host = hosts.get(0);
    return "mqtts://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + listener;
  }

  /** The address to listen on, if every name is of this machine's loopback interface. */
  Optional<String> loopback() {
    return hosts.stream().allMatch(host -> host.matches("(?i)localhost|127\\.[\\d.]+|::1"))
        ? Optional.of(hosts.get(0))
        : Optional.empty();
  }
}
