package org.hushwatt.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.table.Keys;

/** A node in a JVM of its own, under the agent's heap limit, which any lack of memory ends. */
final class NodeProcess implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;

  /** A broker with TLS is checked against {@code ca.crt} in the folder. */
  NodeProcess(Path folder, String url, int subcarriers, Duration pace) throws IOException {
    Files.writeString(folder.resolve("operator.pub"), Keys.toPem(Offers.OPERATOR.getPublic()));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Xmx16m",
            "-Xss256k",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dtinylog.writer.stream=err",
            "-cp",
            System.getProperty("java.class.path"),
            NodeProcess.class.getName()));
    command.addAll(List.of(folder.toString(), url, "" + subcarriers, pace.toString()));
    process = new ProcessBuilder(command).redirectError(folder.resolve("log").toFile()).start();
    answers = process.inputReader(UTF_8);
  }

  long ticks() throws IOException {
    return ask('t');
  }

  /** The heap in use after a collection. */
  long liveBytes() throws IOException {
    return ask('m');
  }

  private long ask(char question) throws IOException {
    process.getOutputStream().write(new byte[] {(byte) question, '\n'});
    process.getOutputStream().flush();
    return Long.parseLong(answers.readLine());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Broker broker = Broker.at(arguments[1]);
    NodeEnvironment world =
        new NodeEnvironment(
            Capabilities.unlimited(Integer.parseInt(arguments[2])), System::nanoTime, 1);
    boolean tls = arguments[1].startsWith("mqtts");
    Node node =
        Node.builder(
                new NodeId("ridge-7"),
                world,
                world.newRadio(RadioSettings.forSlot(Duration.ofSeconds(1))))
            .inQuanta()
            .trust(List.of(Keys.publicFromPem(Files.readString(folder.resolve("operator.pub")))))
            .broker(tls ? broker.withAuthority(folder.resolve("ca.crt")) : broker)
            .stateFolder(folder.resolve("state"))
            .trial(Duration.ZERO)
            .telemetryEvery(Duration.ofSeconds(1))
            .build();
    node.start(Duration.parse(arguments[3]), world::beforeSlot, world::afterSlot);
    BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = questions.readLine(); line != null; line = questions.readLine()) {
      System.out.println(line.equals("t") ? node.ticks() : collect());
    }
    node.close();
  }

  private static long collect() {
    // The serial collector leaves some garbage in place in all but every fourth full collection.
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      System.gc();
      least =
          Math.min(least, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
    return least;
  }
}
