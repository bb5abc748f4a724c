package org.hushwatt.compiler.simulate;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the baselines by their class names, so that adding one takes no list to edit. */
final class Baselines {
  private static final String PACKAGE = Baseline.class.getPackageName();

  private Baselines() {}

  /** In the order of their class names. */
  static List<Baseline> all() {
    try {
      Path home =
          Path.of(Baseline.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return under(home);
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return under(jar.getPath("/"));
      }
    } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot list the baselines", e);
    }
  }

  private static List<Baseline> under(Path root) throws IOException, ReflectiveOperationException {
    List<Baseline> found = new ArrayList<>();
    try (Stream<Path> files = Files.list(root.resolve(PACKAGE.replace('.', '/')))) {
      for (String file : files.map(path -> path.getFileName().toString()).sorted().toList()) {
        if (file.matches("\\w+Baseline\\.class")) {
          Class<?> type = Class.forName(PACKAGE + "." + file.replace(".class", ""));
          found.add(type.asSubclass(Baseline.class).getDeclaredConstructor().newInstance());
        }
      }
    }
    return found;
  }
}
