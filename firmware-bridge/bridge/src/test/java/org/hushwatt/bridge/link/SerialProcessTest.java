package org.hushwatt.bridge.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What shows only in a JVM of its own: how the native code loads, and how the JVM ends. */
@EnabledOnOs(OS.LINUX)
class SerialProcessTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;
  private Process socat;
  private Process agent;

  /**
   * Opens the device and prints what is wrong. Like the agent, it says a last word when stopped.
   */
  static final class Agent {
    public static void main(String[] arguments) throws InterruptedException {
      Link link = Links.serial(arguments[0], 115_200);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stopSlowly(link)));
      while (true) {
        System.out.println("problem: " + link.problem());
        Thread.sleep(20);
      }
    }

    private static void stopSlowly(Link link) {
      await().pollDelay(Duration.ofMillis(200)).until(() -> true);
      link.write("silence".getBytes(US_ASCII), 7);
      link.close();
    }
  }

  @BeforeEach
  void plugIn() throws IOException {
    socat =
        new ProcessBuilder(
                Needs.program("socat").toString(),
                "-u",
                "pty,raw,echo=0,link=" + folder.resolve("tty"),
                "-")
            .redirectOutput(folder.resolve("heard").toFile())
            .start();
  }

  @AfterEach
  void stop() {
    Stream.of(agent, socat).filter(process -> process != null).forEach(Process::destroyForcibly);
  }

  /** Runs the agent with no folder that native code could be unpacked into and run from. */
  private void start(Path natives, String expected) throws IOException {
    Path unusable = Files.createFile(folder.resolve("not-a-folder"));
    Path said = folder.resolve("said");
    agent =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + unusable,
                "-Duser.home=" + unusable,
                "-DjSerialComm.library.path=" + natives,
                "-cp",
                System.getProperty("java.class.path"),
                Agent.class.getName(),
                folder.resolve("tty").toString())
            .redirectErrorStream(true)
            .redirectOutput(said.toFile())
            .start();
    await().atMost(PATIENCE).untilAsserted(() -> assertThat(said).content().contains(expected));
  }

  @Test
  void nativeCodeLoadsFromTheInstallFolderAndTheLastFrameIsSentOnSigterm() throws Exception {
    Path natives = Files.createDirectory(folder.resolve("install"));
    Path jar =
        Path.of(SerialPort.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> entries = Files.walk(zip.getPath("Linux"))) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, natives.resolve(entry.toString()));
      }
    }
    start(natives, "problem: null");
    agent.destroy();
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(folder.resolve("heard")).hasContent("silence"));
  }

  @Test
  void withoutThatFolderTheProblemNamesTheRemedy() throws IOException {
    start(folder.resolve("absent"), "mounted noexec");
  }
}
