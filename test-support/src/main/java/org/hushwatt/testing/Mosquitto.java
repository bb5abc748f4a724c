package org.hushwatt.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A real Mosquitto on a free loopback port. A test that starts one is skipped where it is absent.
 */
public final class Mosquitto implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Path folder;
  private final int port;
  private final Path configuration;
  private final List<Process> clients = new ArrayList<>();
  private Process server;

  private Mosquitto(Path folder, IntFunction<String> settings) throws IOException {
    this.folder = folder;
    port = freePort();
    configuration = folder.resolve("mosquitto-" + port + ".conf");
    // Started as root, it would change to a user who cannot read the test's folder.
    Files.writeString(
        configuration, settings.apply(port) + "\nuser " + System.getProperty("user.name") + "\n");
    server = launch();
  }

  private Mosquitto(Path folder, Path configuration, int port) throws IOException {
    this.folder = folder;
    this.port = port;
    this.configuration = configuration;
    server = launch();
  }

  /** A broker that runs a configuration file as it is. The file names this port. */
  public static Mosquitto startAsWritten(Path folder, Path configuration, int port)
      throws IOException {
    return new Mosquitto(folder, configuration, port);
  }

  /** A broker that lets anyone in and forgets everything when it stops. */
  public static Mosquitto start(Path folder) throws IOException {
    return start(folder, port -> "listener " + port + " 127.0.0.1\nallow_anonymous true");
  }

  /** A broker whose whole configuration is made from the port that it is to listen on. */
  public static Mosquitto start(Path folder, IntFunction<String> settings) throws IOException {
    return new Mosquitto(folder, settings);
  }

  /** A loopback port on which nothing listened a moment ago. */
  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int port() {
    return port;
  }

  public String url() {
    return "tcp://127.0.0.1:" + port;
  }

  /** What the broker has logged since it last started. */
  public String log() throws IOException {
    return Files.readString(logFile());
  }

  /** Publishes a file's bytes, retained and at QoS 1, with plain {@code mosquitto_pub}. */
  public void publishRetained(String topic, Path payload) throws IOException {
    Path output = Files.createTempFile(folder, "pub", ".log");
    Process client = client("mosquitto_pub", output, "-r", "-t", topic, "-f", payload.toString());
    if (client.onExit().join().exitValue() != 0) {
      throw new IOException("mosquitto_pub failed: " + Files.readString(output));
    }
  }

  /** Starts {@code mosquitto_sub}; the returned file grows by a "topic payload" line a message. */
  public Path subscribe(String filter) throws IOException {
    Path output = Files.createTempFile(folder, "sub", ".log");
    clients.add(client("mosquitto_sub", output, "-v", "-t", filter));
    return output;
  }

  /** Kills the broker, as a power cut would. */
  public void stop() {
    server.destroyForcibly().onExit().join();
  }

  /** Sends the broker a signal: STOP hangs it, CONT resumes it, and TERM ends it in good order. */
  public void signal(String name) throws IOException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + server.pid()).start().onExit().join();
    if (name.equals("TERM")) {
      server.onExit().join();
    }
  }

  /** Kills the broker if it runs, and starts it again on the same port. */
  public void restart() throws IOException {
    stop();
    server = launch();
  }

  @Override
  public void close() {
    clients.forEach(Process::destroyForcibly);
    stop();
  }

  private Process client(String program, Path output, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("-h", "127.0.0.1", "-p", "" + port, "-q", "1"));
    command.addAll(List.of(arguments));
    return run(program, command, output);
  }

  private Process launch() throws IOException {
    Process started = run("mosquitto", List.of("-c", configuration.toString()), logFile());
    await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(PATIENCE)
        .until(() -> !started.isAlive() || log().contains(" running"));
    if (!started.isAlive()) {
      throw new IOException("Mosquitto did not start: " + log());
    }
    return started;
  }

  private static Process run(String program, List<String> arguments, Path output)
      throws IOException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Needs.program(program).toString());
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(output.toFile())
        .start();
  }

  private Path logFile() {
    return folder.resolve("mosquitto-" + port + ".log");
  }
}
