package org.hushwatt.node.mqtt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.testing.Needs;

/** A private certificate authority made with OpenSSL, as docs/mqtt.md describes. */
public final class Authority {
  private static final String NEW_KEY = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";

  private final Path folder;

  public Authority(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    openssl("req -x509 " + NEW_KEY + " -subj /CN=ca -days 2 -keyout ca.key -out ca.crt");
  }

  /** Makes broker.crt and broker.key, for 127.0.0.1 and no other name. */
  public Authority withBroker() throws IOException {
    return issue("broker", NEW_KEY + " -addext subjectAltName=IP:127.0.0.1");
  }

  /** Makes NAME.crt and NAME.key. */
  public Authority issue(String name) throws IOException {
    return issue(name, NEW_KEY);
  }

  /** Makes NAME.crt, which expired yesterday, and NAME.key. */
  public Authority issueExpired(String name) throws IOException {
    openssl(
        "req -new "
            + NEW_KEY
            + " -subj /CN=NAME -keyout NAME.key -out old.csr".replace("NAME", name));
    openssl("x509 -req -in old.csr -CA ca.crt -CAkey ca.key -days -1 -out " + name + ".crt");
    return this;
  }

  Authority issue(String name, String options) throws IOException {
    openssl(
        "req -x509 -CA ca.crt -CAkey ca.key -days 2 -addext basicConstraints=CA:FALSE "
            + options
            + " -subj /CN=NAME -keyout NAME.key -out NAME.crt".replace("NAME", name));
    return this;
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /** The lines that give a Mosquitto listener the broker's certificate. */
  public String listener(int port) {
    return "listener %d 127.0.0.1\nallow_anonymous true\ncertfile %s\nkeyfile %s"
        .formatted(port, file("broker.crt"), file("broker.key"));
  }

  void openssl(String arguments) throws IOException {
    run("openssl", arguments);
  }

  /** Runs a program in the authority's folder. */
  void run(String program, String arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ")));
    command.add(0, Needs.program(program).toString());
    Path log = file("run.log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + ": " + Files.readString(log));
    }
  }
}
