package org.hushwatt.benchmarks.measure;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.testing.Needs;
import org.jspecify.annotations.Nullable;

/** Where measurements are made: a scratch folder, and the processes that run in it. */
public final class Workspace implements AutoCloseable {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final long PATIENCE_MINUTES = 5;
  private static final long WATCH_MILLIS = 10;

  public final Path peers;
  public final Path capture;
  public final int rounds;
  private final Path folder = Files.createTempDirectory("hushwatt-benchmarks");
  private int files;
  private @Nullable AgentPackage agentPackage;

  public Workspace(Path peers, Path capture, int rounds) throws IOException {
    this.peers = peers;
    this.capture = capture;
    this.rounds = rounds;
    Runtime.getRuntime().addShutdownHook(new Thread(Workspace::endChildren));
  }

  /** A name that nothing has yet. */
  public Path newFile(String name) {
    return folder.resolve(++files + "-" + name);
  }

  public Path newFolder(String name) throws IOException {
    return Files.createDirectory(newFile(name));
  }

  public ProcessBuilder command(Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toArray(String[]::new))
            .directory(folder.toFile())
            .redirectOutput(newFile("out").toFile())
            .redirectError(newFile("err").toFile());
    builder.environment().remove("JAVA_OPTS");
    for (String kind : List.of("CACHE", "CONFIG", "DATA")) {
      builder.environment().put("XDG_" + kind + "_HOME", folder.resolve(kind).toString());
    }
    return builder;
  }

  /** The product as a user runs it, through its launcher. */
  public ProcessBuilder hushwatt(Object... arguments) {
    return launch(Needs.checkout("hushwatt"), arguments);
  }

  public ProcessBuilder launch(Object program, Object... arguments) {
    return command(Stream.concat(Stream.of(program), Arrays.stream(arguments)).toArray());
  }

  /** Builds a module under packaging/, and gives the file with this ending that it makes. */
  public Path packaged(String module, String ending) throws IOException, InterruptedException {
    ProcessBuilder maven =
        command(
            "mvn",
            "--batch-mode",
            "--quiet",
            "-Dquick",
            "-Dmaven.test.skip=true",
            "-pl",
            "packaging/" + module,
            "-am",
            "package");
    run(maven.directory(Needs.checkout("").toFile()));
    try (Stream<Path> files = Files.list(Needs.checkout("target/dist"))) {
      return files
          .filter(file -> file.toString().endsWith(ending))
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .orElseThrow();
    }
  }

  public ProcessBuilder compile(Path scenario, Path table) {
    return hushwatt("compile", scenario, "-o", table, "--json");
  }

  /** Compiles a scenario, and gives the table's file. */
  public Path table(Path scenario) throws IOException, InterruptedException {
    Path table = newFile("table.hwt");
    run(compile(scenario, table));
    return table;
  }

  /** Built when it is first asked for. */
  public AgentPackage agentPackage() throws IOException, InterruptedException {
    if (agentPackage == null) {
      agentPackage = new AgentPackage(this);
    }
    return agentPackage;
  }

  /** Times a process from its start to its end. */
  public FinishedProcess run(ProcessBuilder command) throws IOException, InterruptedException {
    return run(command, false);
  }

  /** The same, also reading its peak memory every few milliseconds. */
  public FinishedProcess watch(ProcessBuilder command) throws IOException, InterruptedException {
    Machine.requireProc();
    return run(command, true);
  }

  private static FinishedProcess run(ProcessBuilder command, boolean watched)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = command.start();
    double peak = 0;
    while (!process.waitFor(watched ? WATCH_MILLIS : MINUTES.toMillis(1), MILLISECONDS)) {
      peak = watched ? Math.max(peak, Machine.peakBytes(process)) : 0;
      if (System.nanoTime() - start > MINUTES.toNanos(PATIENCE_MINUTES)) {
        process.destroyForcibly();
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(
          command.command() + " exited with " + process.exitValue() + ": " + errors(command));
    }
    return new FinishedProcess(seconds, peak, command.redirectOutput().file().toPath());
  }

  /** The last lines of a command's standard error. */
  static String errors(ProcessBuilder command) throws IOException {
    List<String> lines = Files.readAllLines(command.redirectError().file().toPath());
    return String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
  }

  @Override
  public void close() throws IOException {
    endChildren();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(each);
      }
    }
  }

  private static void endChildren() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }
}
