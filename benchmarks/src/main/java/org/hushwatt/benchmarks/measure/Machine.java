package org.hushwatt.benchmarks.measure;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Linux tells of this machine and of its processes. */
public final class Machine {
  private static final Path PROC = Path.of("/proc");

  private Machine() {}

  public static String describe() {
    return String.format(
        "%s (%s), %d cores, %.0f GiB, %s, Java %s; load average %.1f at the start.",
        field(PROC.resolve("cpuinfo"), "model name").orElse("An unnamed processor"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize()
            / 0x1p30,
        System.getProperty("os.name"),
        System.getProperty("java.version"),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
  }

  public static void requireProc() {
    if (!Files.exists(PROC.resolve("self/status"))) {
      throw new MissingTool("it reads Linux's /proc");
    }
  }

  /** The most memory that has been resident; 0 once the process has ended. */
  static double peakBytes(Process process) {
    return 1024 * number(folder(process).resolve("status"), "VmHWM");
  }

  public static double cpuSeconds(Process process) {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  /** How often each of its threads has gone to sleep, and so has had to be woken. */
  public static Map<Path, Double> wakeUps(Process process) throws IOException {
    try (Stream<Path> threads = Files.list(folder(process).resolve("task"))) {
      return threads.collect(
          Collectors.toMap(
              each -> each, each -> number(each.resolve("status"), "voluntary_ctxt_switches")));
    }
  }

  private static Path folder(Process process) {
    return PROC.resolve(Long.toString(process.pid()));
  }

  private static double number(Path file, String name) {
    return Double.parseDouble(field(file, name).orElse("0").split(" ")[0]);
  }

  private static Optional<String> field(Path file, String name) {
    try {
      return Files.readAllLines(file).stream()
          .filter(line -> line.startsWith(name))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException gone) {
      return Optional.empty();
    }
  }
}
