package org.hushwatt.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hushwatt.console.Hushwatt;
import org.hushwatt.node.Node;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.table.Keys;

/**
 * Lists the JSON keys of the fleet's commands and the dashboard's routes, by running them against
 * one node.
 */
final class FleetFacts {
  private static final String PREFIX = "listing";

  private final JsonShape shape = new JsonShape();
  private final Set<String> served = new TreeSet<>();
  private final Path work;
  private final String broker;

  private FleetFacts(Path work, String broker) {
    this.work = work;
    this.broker = broker;
  }

  /** The broker must not have been used for a listing before. */
  static Set<String> list(Checkout checkout, Path work, String broker) throws IOException {
    Path first = checkout.released("10756bf/first.hwt");
    Path second = checkout.released("10756bf/second.hwt");
    Invocation.console("keygen", "-o", work.resolve("trusted")).result();
    Invocation.console("keygen", "-o", work.resolve("stranger")).result();
    FleetFacts fleet = new FleetFacts(work, broker);
    try (Node node =
        SteadyHardware.node("a", 10)
            .inQuanta()
            .trust(List.of(Keys.publicFromPem(Files.readString(work.resolve("trusted.pub")))))
            .trial(Duration.ZERO)
            .telemetryEvery(Duration.ofMillis(100))
            .topics(new Topics(PREFIX))
            .broker(Broker.at(broker))
            .build()) {
      node.start();
      fleet.awaitStatus("online");
      fleet.offer("publish", "trusted", first).result();
      fleet.awaitStatus("active");
      fleet.offer("publish", "trusted", second).result();
      fleet.awaitStatus("active");
      fleet.shape.add("rollback", fleet.offer("rollback", "trusted", "--timeout=30s").result());
      fleet.shape.add("publish", fleet.offer("publish", "stranger", second).result(1));
      fleet.shape.add("status", fleet.status());
      fleet.addDashboard();
    }
    fleet.shape.add(
        "forget",
        Invocation.console(
                "forget", "a", "--force", "--broker", broker, "--prefix", PREFIX, "--json")
            .result());
    // Which of the two a node has reached when the command ends is a matter of timing.
    Set<String> facts = fleet.shape.facts();
    facts.addAll(fleet.served);
    facts.removeIf(fact -> fact.matches(".*\\.counts\\.(trial|active) = .*"));
    return facts;
  }

  /** The dashboard runs until it is stopped, so it needs a process of its own. */
  private void addDashboard() throws IOException {
    Process dashboard =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Hushwatt.class.getName(),
                "dashboard",
                "--port=0",
                "--broker=" + broker,
                "--prefix=" + PREFIX,
                "--json")
            .redirectError(work.resolve("dashboard.log").toFile())
            .start();
    try (BufferedReader out = dashboard.inputReader(UTF_8)) {
      String started = Objects.requireNonNullElse(out.readLine(), "");
      shape.add("dashboard", started);
      URI page = URI.create(started.replaceFirst(".*\"url\":\"([^\"]*)\".*", "$1"));
      served.add("GET /: " + get(page).lines().findFirst().orElse("").toLowerCase(Locale.ROOT));
      await("_earned_rate\\{", () -> get(page.resolve("metrics")))
          .lines()
          .filter(line -> !line.startsWith("#") && !line.isBlank())
          .forEach(line -> served.add("GET /metrics: " + line.replaceFirst(" \\S+$", "")));
      URI data = page.resolve("data?search=a&health=ok&rows=5&node=a");
      shape.add("GET /data", await("\"sparkline\":\\[\\d", () -> get(data)));
    } finally {
      dashboard.destroyForcibly();
    }
  }

  private static String get(URI address) {
    try (InputStream body = address.toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void awaitStatus(String word) {
    await('"' + word + '"', this::status);
  }

  /** Each call waits on a server, so this loop needs no pause. */
  private static String await(String pattern, Supplier<String> ask) {
    long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    while (true) {
      String answer = ask.get();
      if (Pattern.compile(pattern).matcher(answer).find()) {
        return answer;
      }
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("waited in vain for " + pattern + " in " + answer);
      }
    }
  }

  private String status() {
    return Invocation.console(
            "status", "--broker", broker, "--prefix", PREFIX, "--wait", "30s", "--json")
        .result();
  }

  private Invocation offer(String command, String key, Object argument) {
    return Invocation.console(
        command,
        argument,
        "--key",
        work.resolve(key + ".key"),
        "--tables",
        work.resolve("tables"),
        "--broker",
        broker,
        "--prefix",
        PREFIX,
        "--node",
        "a",
        "--json");
  }
}
