package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.MissingTool;
import org.hushwatt.benchmarks.measure.Workspace;

/** What a researcher would run instead: the solvers of peers.py, on numpy and scipy. */
final class Peers {
  /** Solves a dozen times in one process, so that the peer is as warm as the JVM that it meets. */
  private static final String WARM =
      """
      import json, runpy, statistics, sys, time
      peers, times = runpy.run_path(sys.argv[1]), []
      for _ in range(12):
          start = time.perf_counter()
          rate = peers["iteration"](*peers["problem"](*map(int, sys.argv[2:])))
          times.append(time.perf_counter() - start)
      print(json.dumps({"secrecy_rate": rate, "solve_seconds": statistics.median(times[2:])}))
      """;

  private static final int LEVELS = 15;

  private final Workspace lab;
  private final String versions;

  Peers(Workspace lab) throws InterruptedException {
    this.lab = lab;
    if (!Files.exists(lab.peers)) {
      throw new MissingTool("peers.py is absent (--peers)");
    }
    try {
      String ask =
          "import numpy, scipy.optimize, scipy.stats; print('numpy', numpy.__version__ + ', scipy', scipy.__version__)";
      versions = python("-c", ask).text().strip();
    } catch (IOException e) {
      throw new MissingTool("the peers need python3 with numpy and scipy");
    }
  }

  String versions() {
    return versions;
  }

  FinishedProcess solve(String method, int capacity, int subcarriers)
      throws IOException, InterruptedException {
    return python(lab.peers, method, capacity, LEVELS, subcarriers);
  }

  FinishedProcess iterateWarm(int capacity, int subcarriers)
      throws IOException, InterruptedException {
    return python("-c", WARM, lab.peers, capacity, LEVELS, subcarriers);
  }

  private FinishedProcess python(Object... arguments) throws IOException, InterruptedException {
    ProcessBuilder command = lab.launch("python3", arguments);
    // These pin OpenBLAS to an older kernel than the processor allows.
    command.environment().remove("OPENBLAS_CORETYPE");
    command.environment().remove("OPENBLAS_L2_SIZE");
    return lab.run(command);
  }
}
