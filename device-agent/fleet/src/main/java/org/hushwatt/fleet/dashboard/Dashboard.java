package org.hushwatt.fleet.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.hushwatt.fleet.FleetException;
import org.hushwatt.fleet.Resources;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Topics;

/** Serves a fleet's page at {@code /} and its metrics at {@code /metrics}. It changes nothing. */
public final class Dashboard implements AutoCloseable {
  private static final int THREADS = 16;
  private static final int MAX_QUERY = 2048;
  private static final int SMALLEST_COMPRESSED = 1024;
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final Map<String, String> FILE_TYPES =
      Map.of(
          "/index.html", "text/html; charset=utf-8",
          "/page.css", "text/css; charset=utf-8",
          "/icon.svg", "image/svg+xml",
          "/page.js", SCRIPT,
          "/address.js", SCRIPT,
          "/elements.js", SCRIPT,
          "/summary.js", SCRIPT,
          "/list.js", SCRIPT,
          "/detail.js", SCRIPT,
          "/chart.js", SCRIPT);
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(([\\w-]+\\.)?localhost|[\\d.]+|\\[[\\da-f:.]+])(:\\d+)?");

  private record Response(int status, String type, byte[] body) {
    static Response error(int status, String cause) {
      return new Response(status, TEXT, (cause + "\n").getBytes(UTF_8));
    }
  }

  private final FleetMonitor monitor;
  private final HttpServer server;
  private final InetAddress address;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  private Dashboard(FleetMonitor monitor, HttpServer server, InetAddress address) {
    this.monitor = monitor;
    this.server = server;
    this.address = address;
  }

  /**
   * Starts serving, whether or not the broker can be reached.
   *
   * @param notices told, on another thread, each new reason why the broker cannot be reached
   */
  public static Dashboard start(
      Broker broker, Topics topics, InetSocketAddress address, Consumer<String> notices)
      throws IOException, InterruptedException {
    // The JDK's server takes its limits only as properties. By default it waits for ever.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
    System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", "512");
    HttpServer server;
    try {
      server = HttpServer.create(address, 0);
    } catch (IOException e) {
      throw new FleetException(
          "cannot listen on %s:%d: %s"
              .formatted(address.getHostString(), address.getPort(), e.getMessage()));
    }
    Dashboard dashboard =
        new Dashboard(new FleetMonitor(broker, topics, notices), server, address.getAddress());
    try {
      dashboard.monitor.start();
    } catch (InterruptedException e) {
      dashboard.close();
      throw e;
    }
    server.createContext("/", dashboard::handle);
    server.setExecutor(dashboard.threads);
    server.start();
    return dashboard;
  }

  public String url() {
    String host = address.isAnyLocalAddress() ? "localhost" : address.getHostAddress();
    return "http://%s:%d/"
        .formatted(host.contains(":") ? "[" + host + "]" : host, server.getAddress().getPort());
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response = respond(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", response.type);
      headers.set(
          "Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'none'");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      headers.set("Allow", "GET, HEAD");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(response.status, -1);
        return;
      }
      byte[] body = response.body;
      if (body.length >= SMALLEST_COMPRESSED
          && header(exchange, "Accept-Encoding").contains("gzip")) {
        headers.set("Content-Encoding", "gzip");
        body = compress(body);
      }
      exchange.sendResponseHeaders(response.status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Response respond(HttpExchange exchange) throws IOException {
    if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      return Response.error(405, "The dashboard is read-only.");
    }
    // Any web site could otherwise point a name of its own at loopback, and read the fleet.
    String host = header(exchange, "Host");
    if (address.isLoopbackAddress() && !host.isEmpty() && !LOCAL_HOST.matcher(host).matches()) {
      return Response.error(
          403, "On loopback, the dashboard answers only to localhost or an IP address.");
    }
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    if (query.length() > MAX_QUERY) {
      return Response.error(414, "The query is over the limit of " + MAX_QUERY + " characters.");
    }
    String path = exchange.getRequestURI().getPath();
    return switch (path) {
      case "/metrics" ->
          new Response(200, FleetMetrics.CONTENT_TYPE, FleetMetrics.of(monitor.health()));
      case "/data" ->
          new Response(200, "application/json", PageData.of(monitor, parameters(query)));
      default -> file(path.equals("/") ? "/index.html" : path);
    };
  }

  private static Response file(String path) {
    String type = FILE_TYPES.get(path);
    return type == null
        ? Response.error(404, "There is no such page.")
        : new Response(200, type, Resources.text("dashboard" + path).getBytes(UTF_8));
  }

  /** The server has already refused a query with a malformed escape. */
  private static Map<String, String> parameters(String query) {
    Map<String, String> parameters = new HashMap<>();
    for (String pair : query.split("&")) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        parameters.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return parameters;
  }

  private static String header(HttpExchange exchange, String name) {
    return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
  }

  private static byte[] compress(byte[] body) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(body);
    }
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    monitor.close();
  }
}
