package org.hushwatt.benchmarks.measure;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.testing.Needs;

/** The agent's .deb, built from this checkout and unpacked. */
public final class AgentPackage {
  private final Workspace lab;
  private final Path root;

  AgentPackage(Workspace lab) throws IOException, InterruptedException {
    this.lab = lab;
    Machine.requireProc();
    Path unpack = Needs.program("dpkg-deb");
    root = lab.newFolder("package");
    lab.run(lab.command(unpack, "-x", lab.packaged("agent-deb", ".deb"), root));
  }

  /** The package's own launcher. */
  public ProcessBuilder agent(Path config) {
    return lab.command(root.resolve("usr/bin/hushwatt-agent"), "run", config);
  }

  /** A class of ours in the agent's place: with the package's flags and its jars. */
  public ProcessBuilder instead(Class<?> main, Object... arguments) throws URISyntaxException {
    Path home = root.resolve("usr/lib/hushwatt-agent");
    Path ours = Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Object> words =
        new ArrayList<>(
            List.of(
                "env", "MALLOC_ARENA_MAX=1", Workspace.JAVA, "@" + home.resolve("jvm.options")));
    words.add("-Dhushwatt.native=" + home.resolve("native"));
    words.addAll(List.of("-cp", home + "/lib/*" + File.pathSeparator + ours, main.getName()));
    words.addAll(List.of(arguments));
    return lab.command(words.toArray());
  }
}
